#pragma once

#include <tbb/task_arena.h>

#include "core/navigation/health/sensor_watch.h"
#include "core/navigation/motion/fix_gate.h"
#include "core/navigation/scan/sweeper.h"
#include "core/navigation/slam.h"
#include "core/navigation/sonar/clearance.h"
#include "core/navigation/sonar/ping_builder.h"

namespace cenote::navigation {

/// The `grid` and `scan` methods. It cuts the stream of measurements into frames, picks the mode for each, and hands
/// them to Slam. Every member is a value, so a copy is a checkpoint.
class Navigator final : public Estimator {
public:
    enum class Method { Auto, Grid, Scan };

    Navigator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
              const std::optional<map::EvidenceGrid>& prior, Method method);

    void take(const dive::Measurement& measurement) override;
    void apply(const Request& request) override;
    void finish() override;
    void shareCounts(const std::shared_ptr<ParticleCounts>& counts) override { slam_.shareCounts(counts); }

    [[nodiscard]] Snapshot snapshot() const override;
    [[nodiscard]] Survey survey() const override { return slam_.survey(); }
    [[nodiscard]] std::unique_ptr<Estimator> clone() const override { return std::make_unique<Navigator>(*this); }
    [[nodiscard]] std::string_view method() const override { return method_ == Method::Scan ? "scan" : "grid"; }

private:
    void closeFramesBefore(Time time);
    void route(const dive::Reading& reading);
    void closeFrame();
    std::shared_ptr<const Ping> collectPing(const Motion& motion);
    std::optional<Observation> collectFix(const Motion& motion);
    dive::Mode chooseMode();
    void warnOfMissingSensors();
    void record(const Slam::Input& input);

    void carryOut(const dive::Settings& settings);
    void carryOut(const SetPose& pose);
    void carryOut(const SearchMap& search);
    void carryOut(const SetPrior& prior);
    void moveTo(const SetPose& pose);
    void warnIfResolutionIsIgnored();

    [[nodiscard]] Estimate estimate() const;
    [[nodiscard]] Eigen::Matrix2d absoluteCovariance() const;
    [[nodiscard]] Quality quality(const Eigen::Matrix2d& absolute) const;

    dive::VehicleProfile vehicle_;
    dive::Settings settings_;
    Method method_; ///< Auto until a scanning sonar is heard.
    std::shared_ptr<tbb::task_arena> threads_;

    MotionTracker tracker_;
    PingBuilder pings_;
    Sweeper sweeper_;
    FixGate fixes_;
    SensorWatch sensors_;
    Clearance clearance_;
    Cluster reckoner_; ///< Dead reckoning alone, whatever the mode.
    Slam slam_;

    std::optional<Time> start_;
    Time frameTime_; ///< Of the last frame.
    Time frameDue_;
    bool frameIsOpen_ = false;
    dive::Mode mode_;
    bool modeIsForced_ = false;
    bool hasHeardSonar_ = false;

    Motion motion_; ///< Of the last frame.
    WorldVector travelled_;
    std::shared_ptr<const Ping> lastPing_;
    Placement lastPingPlacement_;
    std::size_t pingCount_ = 0;

    EventLog events_;
    History<Estimate> track_;
    History<TimedPose> reckonedTrack_;
};

} // namespace cenote::navigation
