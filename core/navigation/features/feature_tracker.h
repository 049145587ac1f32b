#pragma once

#include "core/navigation/features/association.h"

namespace cenote::navigation {

/// Applies looks to a map: it updates the filter, starts features, confirms them if they are seen M times in N, and
/// deletes duplicates.
class FeatureTracker {
public:
    /// In one map. The covariance then takes 128 MB.
    static constexpr std::size_t kMostFeatures = 2000;

    explicit FeatureTracker(const dive::VehicleProfile::Noise& noise) : sonar_(noise) {}

    /// Marks the sightings that are of confirmed features. Without `maps`, it starts none.
    void look(FeatureMap& map, Leg& leg, bool maps);

    /// The log of the odds that the vehicle is not where the map has it, from features that should have been seen
    /// since the last one was.
    [[nodiscard]] double doubt() const { return doubt_; }
    void forgetDoubt() { doubt_ = 0; }

    [[nodiscard]] const SonarModel& sonar() const { return sonar_; }

private:
    void weighMisses(FeatureMap& map, const Leg& leg, std::span<const Pairing> pairings);
    void countHit(FeatureMap& map, const Pairing& pairing, Leg& leg);
    void start(FeatureMap& map, Sighting& sighting, Time now);
    void dropStale(FeatureMap& map, Time now) const;
    void dropDuplicate(FeatureMap& map, Time now) const;

    SonarModel sonar_;
    std::int32_t nextId_ = 0;
    double doubt_ = 0;
};

} // namespace cenote::navigation
