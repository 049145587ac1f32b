#include "core/navigation/motion/motion_tracker.h"

#include <utility>

namespace cenote::navigation {
namespace {

/// Per root second, while depth has to be reckoned.
constexpr double kDepthWalk = 0.03;

constexpr double kCrawl = 0.02;
constexpr double kLongestSteadying = 15;

/// Sensors do not all start at once. One that has not been heard by now is taken to be missing.
constexpr double kStartingSeconds = 2;

} // namespace

MotionTracker::MotionTracker(const dive::VehicleProfile& vehicle)
    : noise_(vehicle.noise),
      dvl_(vehicle.dvl),
      assumedSoundSpeed_(vehicle.assumedSoundSpeed),
      attitude_(vehicle),
      velocity_(vehicle.noise.velocity) {}

void MotionTracker::advanceTo(Time time) {
    const double seconds = toSeconds(time - now_.value_or(time));
    now_ = std::max(time, now_.value_or(time));
    if (seconds <= 0) {
        return;
    }
    motion_.seconds += seconds;
    elapsed_ += seconds;
    const bool mayMove = velocity_.everMeasured() || (hasNavigation() && elapsed_ > kStartingSeconds);
    if (mayMove && !followsOdometry()) {
        velocity_.advance(time, seconds, attitude_.rotation(), motion_);
        motion_.headingSeconds += attitude_.rotation().matrix.col(0).head<2>() * seconds;
    }
    const bool measured = velocity_.locked(time) || velocity_.hasInertial(time) || odometry_.alive(time);
    guessedSeconds_ = measured || !(velocity_.everMeasured() || odometry_.everHeard()) ? 0 : guessedSeconds_ + seconds;
}

void MotionTracker::take(const dive::Measurement& measurement) {
    advanceTo(measurement.time);
    std::visit(
        [this](const auto& reading) {
            if constexpr (requires { this->use(reading); }) {
                use(reading);
            }
        },
        measurement.reading);
}

void MotionTracker::use(const dive::AttitudeReading& reading) {
    attitude_.takeImu(now(), reading.attitude);
}

void MotionTracker::use(const dive::VelocityReading& reading) {
    if (reading.heading) {
        attitude_.takeDvlHeading(now(), *reading.heading);
    }
    // A DVL away from the centre also sees itself swing round it.
    const WorldVector lever = attitude_.rotation() * dvl_.position;
    const double seconds = dvlPulse_.silence(now());
    const WorldVector swing = seconds > 0 ? (lever - dvlLever_) / seconds : WorldVector();
    dvlLever_ = lever;
    dvlPulse_.beat(now());

    altitude_ = reading.bottomLock && reading.altitude ? std::optional(*reading.altitude * soundScale_) : std::nullopt;
    if (reading.bottomLock) {
        const WorldVector velocity = attitude_.rotation() * (dvl_.rotation() * reading.velocity) * soundScale_;
        velocity_.takeDvl(now(), velocity - swing, attitude_.rotation(), motion_);
    }
}

void MotionTracker::use(const dive::InertialReading& reading) {
    velocity_.takeInertial(now(), reading.velocity);
}

void MotionTracker::use(const dive::OdometryReading& reading) {
    odometry_.beat(now());
    if (followsOdometry()) {
        motion_.step += attitude_.rotation() * reading.step;
        motion_.stepVariance += noise_.step * noise_.step;
    }
    attitude_.takeTurn(now(), reading.turn);
}

void MotionTracker::use(const dive::DepthReading& reading) {
    depthPulse_.beat(now());
    depth_ = reading.depth;
}

void MotionTracker::use(const dive::WaterReading& reading) {
    soundScale_ = reading.soundSpeed / assumedSoundSpeed_;
}

Motion MotionTracker::collect() {
    Motion motion = std::exchange(motion_, {.continuesBridge = velocity_.bridging()});
    attitude_.finish(now(), motion);
    steady(motion);
    if (depthPulse_.alive(now())) {
        motion.depth = depth_;
        motion.depthVariance = noise_.depth * noise_.depth;
    } else if (velocity_.everMeasured() || depthPulse_.everHeard()) {
        motion.depthVariance = motion.stepVariance + kDepthWalk * kDepthWalk * motion.seconds * (1 + guessedSeconds_);
    }
    return motion;
}

/// Two lags in a row, each as long as it takes to average the noise down to a crawl. They delay travel and lose none.
void MotionTracker::steady(Motion& motion) {
    const double lag = std::min(velocity_.walk() / (kCrawl * kCrawl), kLongestSteadying);
    const double share = lag > 0 ? 1 - std::exp(-motion.seconds / lag) : 1;
    motion.steadyStep = motion.step.head<2>();
    for (Eigen::Vector2d& held : unsteadied_) {
        held += motion.steadyStep;
        motion.steadyStep = held * share;
        held -= motion.steadyStep;
    }
}

std::optional<double> MotionTracker::altitude() const {
    return dvlPulse_.alive(now()) ? altitude_ : std::nullopt;
}

} // namespace cenote::navigation
