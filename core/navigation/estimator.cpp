#include "core/navigation/estimator.h"

#include <fmt/format.h>

#include "core/navigation/beacons/beacon_mapper.h"
#include "core/navigation/features/feature_mapper.h"
#include "core/navigation/landmarks/landmark_navigator.h"
#include "core/navigation/method_picker.h"

namespace cenote::navigation {
namespace {

using dive::Method;
using dive::ReadingKinds;

/// A new method is one file, one name in dive::Method, and one line here.
struct MethodKind {
    Method method;
    ReadingKinds needs; ///< Any one of them.
    std::string_view lack;
    std::unique_ptr<Mapper> (*makeMapper)(const MapperStart&) = nullptr; ///< Null for the particle filter's methods.
};

template <auto MakeAtlas>
std::unique_ptr<Mapper> mapFeatures(const MapperStart& start) {
    return std::make_unique<FeatureMapper>(start, MakeAtlas(start));
}

const MethodKind& kindOf(Method method) {
    using namespace dive;
    static const auto targets = ReadingKinds::of<FeatureReading, ContactReading, ScanReading>();
    constexpr std::string_view kTargets = "point targets (features.csv, contacts.csv, hydrophones.wav or scans.csv)";
    static const std::vector<MethodKind> kinds{
        {Method::Grid, ReadingKinds::of<RangeReading, ScanReading>(), "sonar ranges (ranges.csv or scans.csv)"},
        {Method::Scan, ReadingKinds::of<ScanReading>(), "a scanning sonar (scans.csv)"},
        {Method::Ekf, targets, kTargets, mapFeatures<makeSingleMap>},
        {Method::Dsm, targets, kTargets, mapFeatures<makeSinglePassAtlas>},
        {Method::DsmMultipass, targets, kTargets, mapFeatures<makeMultipassAtlas>},
        {Method::Cts, targets, kTargets, mapFeatures<makeLocalAtlas>},
        {Method::Beacon, ReadingKinds::of<BeaconReading>(), "ranges to transponders (beacons.csv)", makeBeaconMapper}};
    return *std::ranges::find(kinds, method, &MethodKind::method);
}

} // namespace

std::unique_ptr<Estimator> makeLandmarkNavigator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                                                 Method method, const Reckoner& reckoner) {
    return std::make_unique<LandmarkNavigator>(vehicle, settings, method, reckoner,
                                               kindOf(method).makeMapper({vehicle, settings, reckoner.belief()}));
}

std::unique_ptr<Estimator> makeEstimator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                                         const std::optional<map::EvidenceGrid>& prior) {
    if (prior && prior->empty()) {
        throw Error("the prior map is empty");
    }
    dive::validate(settings);
    if (settings.method == Method::Auto) {
        return std::make_unique<MethodPicker>(vehicle, settings, prior);
    }
    if (kindOf(settings.method).makeMapper == nullptr) {
        return std::make_unique<Navigator>(vehicle, settings, prior);
    }
    auto estimator = makeLandmarkNavigator(vehicle, settings, settings.method, Reckoner(vehicle));
    estimator->apply(settings);
    if (prior) {
        estimator->apply(SetPrior{*prior});
    }
    return estimator;
}

void checkNeeds(const dive::Settings& settings, const std::optional<ReadingKinds>& held) {
    if (!held || settings.method == Method::Auto || settings.mode == dive::Mode::DeadReckoning) {
        return;
    }
    const MethodKind& kind = kindOf(settings.method);
    const auto motion = ReadingKinds::of<dive::VelocityReading, dive::InertialReading, dive::OdometryReading>();
    std::string_view lack;
    if (!held->hasAnyOf(kind.needs)) {
        lack = kind.lack;
    } else if (kind.makeMapper != nullptr && !held->hasAnyOf(motion)) {
        lack = "the vehicle's motion (velocity.csv, inertial.csv or odometry.csv)";
    }
    if (!lack.empty()) {
        throw Error(fmt::format("the method {} needs {}, and this dive has none", nameOf(settings.method), lack));
    }
}

} // namespace cenote::navigation
