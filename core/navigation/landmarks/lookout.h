#pragma once

#include "core/navigation/landmarks/compact_echoes.h"
#include "core/navigation/landmarks/mapper.h"
#include "core/navigation/motion/motion_tracker.h"

namespace cenote::navigation {

/// Turns features, contacts, scans and beacon readings into a leg's sightings and ranges.
class Lookout {
public:
    /// More at one moment are left out, with a warning.
    static constexpr std::size_t kMostAtOnce = 200;

    explicit Lookout(const dive::VehicleProfile& vehicle);

    /// Takes every reading, after `tracker` has. True if there is now something to collect.
    bool take(const dive::Reading& reading, const MotionTracker& tracker);

    /// Call once for each leg, whose motion must be filled in.
    void collect(Leg& leg, const MotionTracker& tracker, EventLog& events);

private:
    /// The last step of a sensor, by which the pose is carried on until its next reading.
    struct Pace {
        Time time;
        double seconds = 0;

        void mark(Time now) { seconds = toSeconds(now - std::exchange(time, now)); }
        [[nodiscard]] double since(Time now) const { return std::min(toSeconds(now - time), seconds); }
    };

    void notePace(const dive::Reading& reading, const MotionTracker& tracker);
    [[nodiscard]] Pose presentPose(const MotionTracker& tracker) const;
    [[nodiscard]] std::optional<Sighting> sightingOf(const Contact& contact, Angle elevationNoise, const Leg& leg,
                                                     double walk) const;

    dive::VehicleProfile::Noise noise_;
    Mounting scanningSonar_;
    WorldVector travelled_; ///< By the raw readings, up to the last leg.

    Pace odometry_;
    BodyVector odometryStep_;
    int odometryRows_ = 0; ///< Since the last leg.
    Pace heading_;
    Angle yaw_;
    Angle turnRate_;

    CompactEchoes compact_;
    Trajectories trajectories_;
    std::vector<Contact> ping_;
    std::vector<Contact> echoes_;
    std::vector<Sighting> sightings_;
    std::vector<BeaconRange> ranges_;
};

} // namespace cenote::navigation
