#pragma once

#include "core/navigation/estimator.h"
#include "core/navigation/filter/cluster.h"
#include "core/navigation/health/sensor_watch.h"
#include "core/navigation/motion/fix_gate.h"
#include "core/navigation/motion/frame_clock.h"

namespace cenote::navigation {

/// What every method does with the navigation sensors: it cuts their stream into frames, watches their health, reckons
/// the position by them alone, and keeps the tracks and the events.
class Reckoner {
public:
    /// What a frame's fix comes to: nothing, an observation, or a move to where fixes keep putting the vehicle.
    struct FixOutcome {
        std::optional<Observation> fits;
        std::optional<SetPose> overrules;
    };

    explicit Reckoner(const dive::VehicleProfile& vehicle);

    /// First calls `close` for each frame that ends before the measurement. It must call closeFrame().
    void take(const dive::Measurement& measurement, const std::function<void()>& close);
    void endFrameSoon() { clock_.endAt(now()); }

    // For each frame, in this order.
    Motion closeFrame(bool beamsLeftOut);
    FixOutcome collectFix(const Motion& motion, const State& before, const Eigen::Matrix2d& covariance, bool useFixes);
    void reckon(const Motion& motion, const std::optional<Observation>& fix);
    void record(const Estimate& estimate);

    /// Throws an Error if the pose is impossible, and otherwise notes that the operator has set it.
    void accept(const SetPose& pose);

    /// Tells the operator of a new setting that cannot take effect in the middle of a run.
    void noteChange(const dive::Settings& before, const dive::Settings& after);

    /// Puts dead reckoning at `pose`, and returns `belief` put there too.
    Gaussian moveTo(const SetPose& pose, const Gaussian& belief);

    /// Fills in all that does not depend on a map.
    [[nodiscard]] Snapshot snapshot(const Gaussian& belief) const;

    /// By the navigation sensors alone.
    [[nodiscard]] Gaussian belief() const { return reckoned_.gaussian(); }

    /// Whether every sensor that the vehicle has should have been heard by now.
    [[nodiscard]] bool hasWaitedForSensors() const;

    [[nodiscard]] bool started() const { return start_.has_value(); }
    [[nodiscard]] bool frameIsOpen() const { return frameIsOpen_; }
    [[nodiscard]] Time now() const { return tracker_.now(); }
    [[nodiscard]] Time frameTime() const { return frameTime_; }
    [[nodiscard]] const Motion& lastMotion() const { return motion_; }
    [[nodiscard]] const MotionTracker& tracker() const { return tracker_; }
    [[nodiscard]] Health healthOf(Sensor sensor) const { return sensors_.healthOf(sensor); }
    [[nodiscard]] std::optional<std::string_view> seriousFailure() const { return sensors_.seriousFailure(tracker_); }
    [[nodiscard]] double fixVariance() const { return fixes_.variance(); }
    [[nodiscard]] const History<Estimate>& track() const { return track_; }
    [[nodiscard]] EventLog& events() { return events_; }

private:
    void warnOfMissingSensors();

    MotionTracker tracker_;
    FixGate fixes_;
    SensorWatch sensors_;
    Cluster reckoned_;

    FrameClock clock_;
    std::optional<Time> start_;
    Time frameTime_; ///< Of the last frame.
    bool frameIsOpen_ = false;
    Motion motion_; ///< Of the last frame.

    EventLog events_;
    History<Estimate> track_;
    History<TimedPose> reckonedTrack_;
};

/// What a frame's return of bottom lock shows, if it came back.
std::optional<Observation> relockOf(const Motion& motion);

/// A position is uncertain past this, as one sigma in metres.
inline constexpr double kSureInWorld = 5;

} // namespace cenote::navigation
