#include "core/navigation/motion/attitude_tracker.h"

#include <utility>

namespace cenote::navigation {
namespace {

constexpr Angle kDvlCompassWander = degrees(2);
constexpr Angle kUnknownTilt = degrees(2);
constexpr Angle kUnknownTurn = degrees(5); ///< Per root second.
constexpr double kOffsetMemory = 200;      ///< In readings.

} // namespace

AttitudeTracker::AttitudeTracker(const dive::VehicleProfile& vehicle)
    : noise_(vehicle.noise),
      bodyToImu_(vehicle.imu.rotation().inverse()),
      imuJitter_(vehicle.noise.yaw.radians()),
      dvlJitter_(vehicle.noise.yaw.radians()),
      dvlOffset_(-vehicle.dvl.attitude.yaw) {
    set({.yaw = vehicle.start.yaw});
}

void AttitudeTracker::takeImu(Time time, const Attitude& reading) {
    const Attitude body = Attitude::fromMatrix(reading.matrix() * bodyToImu_.matrix);
    if (imu_.alive(time)) {
        imuJitter_.add((body.yaw - attitude_.yaw).wrapped().radians());
    }
    imu_.beat(time);
    set(body);
}

void AttitudeTracker::takeDvlHeading(Time time, Angle heading) {
    if (dvlCompass_.alive(time)) {
        dvlJitter_.add((heading - dvlHeading_).wrapped().radians());
    }
    dvlCompass_.beat(time);
    dvlHeading_ = heading;
    if (!imu_.alive(time)) {
        set({.yaw = heading + dvlOffset_});
    } else if (imu_.silence(time) < 0.3) {
        comparisons_ = std::min(comparisons_ + 1, kOffsetMemory);
        dvlOffset_ += (attitude_.yaw - heading - dvlOffset_).wrapped() * (1 / comparisons_);
    }
}

void AttitudeTracker::takeTurn(Time time, Angle turn) {
    odometry_.beat(time);
    if (source(time) == Source::Odometry) {
        set({.yaw = (attitude_.yaw + turn).wrapped()});
        turnVariance_ += std::pow(noise_.turn.radians(), 2);
    }
}

void AttitudeTracker::finish(Time now, Motion& motion) {
    const Source current = source(now);
    const Source previous = std::exchange(previousSource_, current);
    motion.attitude = attitude_;
    motion.tiltNoise = current == Source::Imu ? noise_.tilt : kUnknownTilt;
    motion.turnVariance = std::exchange(turnVariance_, 0);
    motion.compassFound = current < previous && current <= Source::DvlCompass;
    if (current == Source::Imu) {
        // Of the stated noise, what is not seen from one reading to the next must be slow.
        motion.yawJitter = radians(imuJitter_.sigma());
        motion.yawWander = std::max(noise_.yaw - motion.yawJitter, noise_.yaw * 0.1);
    } else if (current == Source::DvlCompass) {
        motion.yawJitter = radians(dvlJitter_.sigma());
        motion.yawWander = std::max(noise_.yaw, kDvlCompassWander);
    } else if (current == Source::None && everMeasured()) {
        // The heading has been held since the last reading, not just since that was missed.
        const double held = previous == Source::None ? 0 : imu_.silence(now);
        motion.turnVariance += std::pow(kUnknownTurn.radians(), 2) * (motion.seconds + held * held);
    }
}

AttitudeTracker::Source AttitudeTracker::source(Time now) const {
    if (imu_.alive(now)) {
        return Source::Imu;
    }
    if (dvlCompass_.alive(now)) {
        return Source::DvlCompass;
    }
    return odometry_.alive(now) ? Source::Odometry : Source::None;
}

bool AttitudeTracker::everMeasured() const {
    return imu_.everHeard() || dvlCompass_.everHeard() || odometry_.everHeard();
}

void AttitudeTracker::set(const Attitude& attitude) {
    attitude_ = attitude;
    rotation_ = {attitude.matrix()};
}

} // namespace cenote::navigation
