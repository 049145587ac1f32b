#pragma once

#include "core/navigation/estimator.h"
#include "core/navigation/health/event_log.h"
#include "core/navigation/landmarks/sighting.h"

namespace cenote::navigation {

/// All that happened in one frame, in this order.
struct Leg {
    Time time;
    std::shared_ptr<const Gaussian> reset; ///< Where the vehicle was put before it, if it was.
    Motion motion;
    int odometryRows = 0;
    Angle drift;                           ///< What a gyro's bias is known to have taken off the turn.
    std::vector<Observation> observations; ///< Pairs of elements that were measured directly.
    std::vector<Sighting> sightings;
    std::vector<BeaconRange> ranges;
};

struct MapperStart {
    const dive::VehicleProfile& vehicle;
    const dive::Settings& settings;
    Gaussian belief;
};

/// The part of a landmark method that depends on its map.
class Mapper {
public:
    virtual ~Mapper() = default;

    /// Without `maps`, it adds nothing to the map.
    virtual void step(Leg leg, bool maps, EventLog& events) = 0;

    /// The next leg's `reset` says the same.
    virtual void place(const Gaussian& belief) = 0;

    /// Forgets the position, and looks for it among the landmarks. Throws an Error if there are none.
    virtual void search() = 0;

    /// In the world, with all of the map's uncertainty.
    [[nodiscard]] virtual Gaussian belief() const = 0;

    /// By how well the landmarks bear the position out.
    [[nodiscard]] virtual Quality quality() const = 0;

    /// Fills in the landmarks, submaps and associations.
    virtual void describe(Snapshot& snapshot) const = 0;

    /// Its track has a pose for each leg.
    [[nodiscard]] virtual Survey survey() const = 0;

    [[nodiscard]] virtual std::unique_ptr<Mapper> clone() const = 0;
};

} // namespace cenote::navigation
