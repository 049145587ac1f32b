#pragma once

#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "core/dive/vehicle_profile.h"
#include "core/foundation/error.h"
#include "core/navigation/particle_counts.h"
#include "core/navigation/snapshot.h"

namespace cenote::navigation {

/// The operator's word on where the vehicle is. With a map, it is not trusted until the sonar agrees.
struct SetPose {
    double north = 0;
    double east = 0;
    double spread = 0;        ///< One sigma.
    std::optional<Angle> yaw; ///< Used where there is no compass.
};

/// Forget the position, and look for it all over the map.
struct SearchMap {};

/// Replace the map, to localize on it or to extend it.
struct SetPrior {
    map::EvidenceGrid map;
};

/// What an operator can ask for at any moment. New settings include the mode and the particle budget.
using Request = std::variant<dive::Settings, SetPose, SearchMap, SetPrior>;

/// The best account of a dive so far, with hindsight.
struct Survey {
    std::vector<TimedPose> track;
    map::EvidenceGrid map;
    std::vector<Landmark> landmarks; ///< Each once, and none that is tentative.
    Warnings warnings;
};

/// Turns measurements into a position and a map. Used by one thread at a time. The same measurements and requests give
/// the same results, under a time budget only with the same particle counts.
class Estimator {
public:
    virtual ~Estimator() = default;

    /// Measurements come in time order.
    virtual void take(const dive::Measurement& measurement) = 0;

    /// Takes effect before the next measurement. Throws an Error, and changes nothing, if the request is refused.
    virtual void apply(const Request& request) = 0;

    /// Processes what is still waiting for the rest of its ping. Call it when the dive ends.
    virtual void finish() = 0;

    /// From now on this estimator and its clones obey the counts that are there in place of the clock, and add their
    /// own. A method that never looks at the clock ignores them.
    virtual void shareCounts(const std::shared_ptr<ParticleCounts>& counts) = 0;

    [[nodiscard]] virtual Snapshot snapshot() const = 0;

    /// Draws the whole map again along the best path, at a cost that follows the length of the dive.
    [[nodiscard]] virtual Survey survey() const = 0;

    /// An independent checkpoint, which shares maps and histories with this estimator until either moves on.
    [[nodiscard]] virtual std::unique_ptr<Estimator> clone() const = 0;
};

/// Throws an Error if the settings are bad, localizing is asked for without a prior map, or the method takes none.
std::unique_ptr<Estimator> makeEstimator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                                         const std::optional<map::EvidenceGrid>& prior = std::nullopt);

/// Throws an Error that names what is missing, if a dive that holds these lacks what the chosen method needs.
/// Empty means that what it holds is not known.
void checkNeeds(const dive::Settings& settings, const std::optional<dive::ReadingKinds>& held);

} // namespace cenote::navigation
