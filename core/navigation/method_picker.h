#pragma once

#include "core/foundation/cloned.h"
#include "core/navigation/navigator.h"

namespace cenote::navigation {

/// Carries on from where `reckoner` is, with a method that maps landmarks.
std::unique_ptr<Estimator> makeLandmarkNavigator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                                                 dive::Method method, const Reckoner& reckoner);

/// The `auto` method. It prefers walls to features, and features to beacons.
///
/// It starts as a Navigator. If a landmark is heard before any wall, it listens a moment longer for the other sensors,
/// and then gives what it has heard since to the method that suits them.
class MethodPicker final : public Estimator {
public:
    MethodPicker(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                 const std::optional<map::EvidenceGrid>& prior);

    void take(const dive::Measurement& measurement) override;
    void apply(const Request& request) override;
    void finish() override;
    void shareCounts(const std::shared_ptr<ParticleCounts>& counts) override { chosen_->shareCounts(counts); }

    [[nodiscard]] Snapshot snapshot() const override { return chosen_->snapshot(); }
    [[nodiscard]] Survey survey() const override { return chosen_->survey(); }
    [[nodiscard]] std::unique_ptr<Estimator> clone() const override { return std::make_unique<MethodPicker>(*this); }

private:
    void listen(const dive::Measurement& measurement);
    void pickLandmarks();

    std::shared_ptr<const dive::VehicleProfile> vehicle_;
    Cloned<Estimator> chosen_;
    bool hasPicked_;
    std::optional<Reckoner> beforeLandmarks_;
    std::vector<dive::Measurement> since_;
};

} // namespace cenote::navigation
