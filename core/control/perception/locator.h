#pragma once

#include <deque>

#include "core/navigation/scan/sweeper.h"
#include "core/navigation/sonar/ping_builder.h"

namespace cenote::control {

/// The pose to steer by. The navigator's estimate comes late, about once a second, and can jump. This one moves with
/// the navigation sensors at their own rate, is drawn gently to the estimate, and tells jumps apart from motion.
class Locator {
public:
    /// What has happened since the last step.
    struct Change {
        WorldVector jump;      ///< How far the estimate moved without the vehicle moving.
        navigation::Ping ping; ///< From where the vehicle now is.
    };

    explicit Locator(const dive::VehicleProfile& vehicle);

    void take(const dive::Measurement& measurement);
    void see(const navigation::Estimate& estimate);
    Change step();

    [[nodiscard]] const Pose& pose() const { return pose_; }
    [[nodiscard]] const navigation::MotionTracker& motion() const { return motion_; }

    /// Why the position cannot be steered by, if it cannot. Depth and heading may still be good.
    [[nodiscard]] std::optional<std::string_view> whyLost(Time now) const;
    [[nodiscard]] bool everLocated() const { return estimate_.has_value(); }

private:
    struct Passage {
        Time time;
        WorldVector travelled;
    };

    [[nodiscard]] bool velocityIsMeasured() const;

    navigation::MotionTracker motion_;
    navigation::PingBuilder pings_;
    navigation::Sweeper sweeper_;
    std::deque<Passage> passages_; ///< Reaches back as far as an estimate can be late.
    WorldVector travelled_;        ///< By the sensors alone.

    std::optional<navigation::Estimate> estimate_;
    WorldVector wantedOffset_; ///< From `travelled_` to the estimate.
    WorldVector offset_;
    WorldVector jump_;
    Pose pose_;
};

} // namespace cenote::control
