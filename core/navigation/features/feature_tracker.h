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

    /// The log of the odds that the vehicle is not where the map has it, from features that should have been seen.
    [[nodiscard]] double doubt() const;
    void forgetDoubt();

    /// For a position that came from elsewhere: it is doubted until features that were mapped by then bear it out.
    void putOnProbation(Time now);

    [[nodiscard]] const SonarModel& sonar() const { return sonar_; }

private:
    struct Probation {
        Time since;
        std::size_t looks = 0;
        std::ptrdiff_t vouches = 0;
    };

    void serveProbation(std::span<const Time> foundSince);
    [[nodiscard]] bool mayConfirm() const;
    void weighMisses(FeatureMap& map, const Leg& leg, std::span<const Pairing> pairings);
    void countHit(FeatureMap& map, const Pairing& pairing, Leg& leg);
    void start(FeatureMap& map, Sighting& sighting, Time now);
    void dropStale(FeatureMap& map, Time now) const;
    void dropDuplicate(FeatureMap& map, Time now) const;

    SonarModel sonar_;
    std::int32_t nextId_ = 0;
    double doubt_ = 0;
    std::optional<Probation> probation_;
    std::size_t forgiven_ = 0; ///< Misses up to this look no longer count.
};

} // namespace cenote::navigation
