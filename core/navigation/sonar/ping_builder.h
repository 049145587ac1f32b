#pragma once

#include <map>

#include "core/dive/vehicle_profile.h"
#include "core/navigation/health/event_log.h"
#include "core/navigation/motion/motion_tracker.h"
#include "core/navigation/sonar/range_noise.h"

namespace cenote::navigation {

/// Gathers sonar readings into pings, allowing for the vehicle's motion between beams.
class PingBuilder {
public:
    explicit PingBuilder(const dive::VehicleProfile& vehicle);

    void take(const dive::RangeReading& reading, const MotionTracker& motion, EventLog& events);

    [[nodiscard]] bool empty() const { return beams_.empty(); }

    /// Whether an array has fired all its beams, and they are enough to weigh.
    [[nodiscard]] bool complete() const;

    /// Completes `ping`, which has any scanning sonar's beams, with the array's so far. They are as seen from the end
    /// of `motion`, when the vehicle is at `depth` if that is known.
    Ping collect(Time now, const Motion& motion, std::optional<double> depth, Ping ping, EventLog& events);

private:
    void markSurface(Beam& beam, double depth, Angle tiltNoise) const;

    std::map<dive::BeamId, dive::PencilBeam> array_;
    RangeNoise rangeNoise_;
    bool openSurface_;
    std::vector<Beam> beams_;
};

} // namespace cenote::navigation
