#include "core/navigation/method_picker.h"

namespace cenote::navigation {
namespace {

using dive::ReadingKinds;

constexpr std::chrono::seconds kListening(3);

bool seesFeature(const dive::Measurement& measurement) {
    return ReadingKinds::of<dive::FeatureReading, dive::ContactReading>().has(measurement.reading);
}

} // namespace

MethodPicker::MethodPicker(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                           const std::optional<map::EvidenceGrid>& prior)
    : vehicle_(std::make_shared<const dive::VehicleProfile>(vehicle)),
      chosen_(std::make_unique<Navigator>(vehicle, settings, prior)),
      hasPicked_(prior.has_value()) {}

void MethodPicker::take(const dive::Measurement& measurement) {
    if (!since_.empty() && measurement.time - since_.front().time > kListening) {
        pickLandmarks();
    }
    if (!hasPicked_) {
        listen(measurement);
    }
    chosen_->take(measurement);
}

void MethodPicker::apply(const Request& request) {
    const bool givesWalls = std::holds_alternative<SetPrior>(request);
    if (!givesWalls) {
        pickLandmarks();
    }
    chosen_->apply(request);
    if (givesWalls) {
        hasPicked_ = true;
        since_.clear();
    }
}

void MethodPicker::finish() {
    pickLandmarks();
    chosen_->finish();
}

void MethodPicker::listen(const dive::Measurement& measurement) {
    if (ReadingKinds::of<dive::RangeReading, dive::ScanReading>().has(measurement.reading)) {
        hasPicked_ = true;
        since_.clear();
    } else if (!since_.empty()) {
        since_.push_back(measurement);
    } else if (seesFeature(measurement) || std::holds_alternative<dive::BeaconReading>(measurement.reading)) {
        beforeLandmarks_ = dynamic_cast<const Navigator&>(*chosen_).reckoner();
        since_.push_back(measurement);
    }
}

void MethodPicker::pickLandmarks() {
    if (since_.empty()) {
        return;
    }
    const auto method = std::ranges::any_of(since_, seesFeature) ? dive::Method::Ekf : dive::Method::Beacon;
    chosen_ = Cloned(makeLandmarkNavigator(*vehicle_, chosen_->snapshot().settings, method, *beforeLandmarks_));
    hasPicked_ = true;
    beforeLandmarks_.reset();
    for (const dive::Measurement& measurement : std::exchange(since_, {})) {
        chosen_->take(measurement);
    }
}

} // namespace cenote::navigation
