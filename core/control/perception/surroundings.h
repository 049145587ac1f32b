#pragma once

#include <array>
#include <deque>
#include <map>

#include "core/navigation/sonar/ping.h"

namespace cenote::control {

/// The rock near the vehicle, by the last seconds' echoes alone. It needs neither the map nor a good position.
class Surroundings {
public:
    struct Echo {
        Time time;
        WorldVector point;
        bool flat = false; ///< From a level fan, so at any depth near the vehicle's.

        [[nodiscard]] WorldVector seenFrom(const WorldVector& place) const {
            return {point.x() - place.x(), point.y() - place.y(), flat ? 0 : point.z() - place.z()};
        }
    };

    /// The nearest rock in one direction.
    struct Obstacle {
        WorldVector point;
        WorldVector direction; ///< A unit vector, from the vehicle.

        [[nodiscard]] double distanceFrom(const WorldVector& place) const { return (point - place).dot(direction); }
    };

    /// Obstacles are looked for within `horizon` of the vehicle's centre.
    explicit Surroundings(double horizon) : horizon_(horizon) {}

    /// `altitude` is the floor's distance below `place`, if the DVL has it.
    void take(Time now, const navigation::Ping& ping, const WorldVector& place, std::optional<double> altitude);

    /// Follows a jump of the estimate.
    void moveBy(const WorldVector& jump);

    /// Starts again, as after a gap in which the vehicle may have moved unseen.
    void forget() { *this = Surroundings(horizon_); }

    /// Whether the sonar has had time to look all round, or there is none.
    [[nodiscard]] bool ready() const { return ready_; }

    [[nodiscard]] const std::deque<Echo>& echoes() const { return echoes_; }
    [[nodiscard]] const std::vector<Obstacle>& obstacles() const { return obstacles_; }
    [[nodiscard]] double rangeNoise() const { return rangeNoise_; }

    /// From `place` to the nearest obstacle, or the horizon.
    [[nodiscard]] double roomAt(const WorldVector& place) const;

private:
    [[nodiscard]] bool confirms(const navigation::Beam& beam);
    void findObstacles(const WorldVector& place, std::optional<double> altitude);

    double horizon_;
    double rangeNoise_ = 0;
    std::optional<Time> started_;
    bool scanning_ = false;
    bool ready_ = false;
    Time searchDue_ = Time::min();

    /// The last two ranges of each beam of an array, and under no id those of a scanning sonar.
    std::map<std::optional<dive::BeamId>, std::array<double, 2>> previous_;
    std::deque<Echo> echoes_;
    std::vector<Obstacle> obstacles_;
};

} // namespace cenote::control
