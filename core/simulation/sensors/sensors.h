#pragma once

#include <vector>

#include "core/dive/command.h"
#include "core/dive/soundtrack.h"
#include "core/foundation/random.h"
#include "core/simulation/scenario.h"

/// What a scenario's sensors report at a moment.
namespace cenote::simulation {

/// What is true at one moment.
struct Moment {
    double seconds = 0; ///< From the start.
    Pose pose;
    WorldVector velocity;
    WorldVector dvlVelocity; ///< Of the DVL's head, which also swings round the centre.
};

/// Attitude, depth, the DVL's velocity, and any inertial velocity, in that order.
std::vector<dive::Reading> senseMotion(const Scenario& scenario, const Moment& moment, Random random);

/// A range for each pencil beam. Rock and the water's surface both give echoes.
std::vector<dive::Reading> senseRanges(const Scenario& scenario, const Pose& pose, Random random);

/// A ping of the target sonar, with its clutter, and the range to the transponder whose turn it is. Call each second.
std::vector<dive::Reading> senseLandmarks(const Scenario& scenario, const Pose& pose, std::int64_t second);

/// Something that echoes in a ping of the target sonar.
struct TargetEcho {
    WorldVector sight;                ///< From the vehicle.
    std::optional<dive::TargetId> id; ///< None for clutter.
};

/// Without noise. The same second has the same misses and clutter.
std::vector<TargetEcho> targetEchoes(const Scenario& scenario, const Pose& pose, std::int64_t second);

/// What two rows of eight hydrophones across the bow hear at each whole second of the track, if the scenario has them.
std::optional<dive::Soundtrack> soundtrackOf(const Scenario& scenario, std::vector<TimedPose> track);

/// A mechanically scanned fan beam: 200 steps a turn, with speckle, ringing, ghosts and fish.
class ScanningSonar {
public:
    /// The time that a step takes.
    static constexpr Duration kStep = std::chrono::milliseconds(50);

    explicit ScanningSonar(const Scenario& scenario) : setup_{.range = scenario.sensing.scanningRange} {}

    void setUp(const dive::SonarSetup& setup) { setup_ = setup; }

    /// Pings, and moves the head on: round and round, or to and fro in a sector.
    dive::ScanReading ping(const Scenario& scenario, const Moment& moment, Random random);

private:
    dive::SonarSetup setup_;
    int head_ = 0; ///< In steps, clockwise.
    int way_ = 1;
};

/// Where a ray first meets rock or the water's surface.
struct Hit {
    double range = 0;
    WorldVector normal;
    bool surface = false;
};

std::optional<Hit> firstHit(const World& world, const WorldVector& origin, const WorldVector& direction, double reach);

} // namespace cenote::simulation
