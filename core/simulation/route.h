#pragma once

#include <vector>

#include "core/geometry/pose.h"

namespace cenote::simulation {

/// A scripted path, built a leg at a time. Each change of speed is spread over two seconds, so corners are slightly
/// rounded, and the vehicle starts and ends at rest. Speeds must be positive.
class Route {
public:
    explicit Route(const WorldVector& start, Angle yaw = {});

    /// Goes in a straight line, and turns on the way to face along it.
    Route& goTo(const WorldVector& place, double speed);

    /// Goes in a straight line while turning steadily, which sweeps fixed beams over the walls.
    Route& spinTo(const WorldVector& place, double speed, Angle perSecond);

    Route& hold(double seconds, Angle perSecond = {});

    [[nodiscard]] double seconds() const;

    /// Level. Before the start and after the end, the vehicle is still.
    [[nodiscard]] Pose poseAt(double seconds) const;

private:
    /// A steady movement. Those that overlap in time add up; each ends by the next later start.
    struct Movement {
        double start = 0;
        double seconds = 0;
        WorldVector step;
        Angle turn;
        Pose before; ///< Where all those that were added earlier lead.
    };

    void add(double seconds, const WorldVector& step, Angle turn);

    Pose start_;
    Pose end_;
    double endTime_ = 0;
    std::vector<Movement> movements_;
};

} // namespace cenote::simulation
