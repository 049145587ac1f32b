#pragma once

#include "core/navigation/motion/frame_clock.h"
#include "core/navigation/motion/motion_tracker.h"
#include "core/navigation/scan/sweeper.h"
#include "core/navigation/sonar/ping_builder.h"
#include "core/survey/georeference.h"

namespace cenote::refine {

/// One moment of the track that is solved for: a ping, or a second without one.
struct Station {
    /// Where its ping lies.
    [[nodiscard]] navigation::Placement placement() const;

    Time time;
    navigation::Motion motion; ///< From the station before.
    navigation::Ping ping;
    std::optional<Eigen::Vector2d> fix;
    navigation::State state; ///< As solved so far. The calibration is the same in all.
};

/// Cuts a dive into stations, each where a first track puts it. Measurements outside that track are left out.
class StationCutter {
public:
    /// `track` must have a pose, and outlive this.
    StationCutter(const dive::VehicleProfile& vehicle, std::span<const TimedPose> track, double sonarDelay);

    void take(const dive::Measurement& measurement);

    /// With an origin, fixes are given to their stations.
    [[nodiscard]] std::vector<Station> finish(const std::optional<GeoPoint>& origin) &&;

    [[nodiscard]] const std::vector<survey::TimedFix>& fixes() const { return fixes_; }

private:
    void cut();

    std::span<const TimedPose> track_;
    navigation::State calibration_ = navigation::State::Zero();
    navigation::MotionTracker tracker_;
    navigation::PingBuilder pings_;
    navigation::Sweeper sweeper_;
    navigation::EventLog toldByFilter_;
    navigation::FrameClock clock_;
    bool started_ = false;
    std::vector<Station> stations_;
    std::vector<survey::TimedFix> fixes_;
};

} // namespace cenote::refine
