#pragma once

#include "core/dive/vehicle_profile.h"
#include "core/navigation/health/pulse.h"
#include "core/navigation/motion/motion.h"
#include "core/navigation/motion/noise_meter.h"

namespace cenote::navigation {

/// Follows the vehicle's attitude with the best sensor that is alive.
class AttitudeTracker {
public:
    /// In order of preference.
    enum class Source { Imu, DvlCompass, Odometry, None };

    explicit AttitudeTracker(const dive::VehicleProfile& vehicle);

    void takeImu(Time time, const Attitude& reading);
    void takeDvlHeading(Time time, Angle heading);
    void takeTurn(Time time, Angle turn);

    /// Fills in the attitude and its noise for a Motion that ends at `now`.
    void finish(Time now, Motion& motion);

    [[nodiscard]] const Attitude& attitude() const { return attitude_; }
    [[nodiscard]] const Rotation<WorldFrame, BodyFrame>& rotation() const { return rotation_; }
    [[nodiscard]] Source source(Time now) const;
    [[nodiscard]] bool everMeasured() const;

private:
    void set(const Attitude& attitude);

    dive::VehicleProfile::Noise noise_;
    Rotation<SensorFrame, BodyFrame> bodyToImu_;
    Attitude attitude_;
    Rotation<WorldFrame, BodyFrame> rotation_;

    Pulse imu_;
    Pulse dvlCompass_;
    Pulse odometry_;
    NoiseMeter imuJitter_;
    NoiseMeter dvlJitter_;
    Angle dvlHeading_;
    Angle dvlOffset_; ///< What to add to the DVL's compass: its mounting, then as learned from the IMU.
    double comparisons_ = 0;
    double turnVariance_ = 0;
    Source previousSource_ = Source::Imu;
};

} // namespace cenote::navigation
