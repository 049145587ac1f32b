#pragma once

#include <tbb/task_arena.h>

#include "core/navigation/reckoner.h"
#include "core/navigation/scan/sweeper.h"
#include "core/navigation/slam.h"
#include "core/navigation/sonar/clearance.h"
#include "core/navigation/sonar/ping_builder.h"

namespace cenote::navigation {

/// The `grid` and `scan` methods. It gathers each frame's ping, picks the mode, and hands the frame to Slam.
/// Every member is a value, so a copy is a checkpoint.
class Navigator final : public Estimator {
public:
    Navigator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
              const std::optional<map::EvidenceGrid>& prior);

    void take(const dive::Measurement& measurement) override;
    void apply(const Request& request) override;
    void finish() override;
    void shareCounts(const std::shared_ptr<ParticleCounts>& counts) override { slam_.shareCounts(counts); }

    [[nodiscard]] Snapshot snapshot() const override;
    [[nodiscard]] Survey survey() const override { return slam_.survey(); }
    [[nodiscard]] std::unique_ptr<Estimator> clone() const override { return std::make_unique<Navigator>(*this); }
    [[nodiscard]] const Reckoner& reckoner() const { return reckoner_; }

private:
    void route(const dive::Reading& reading);
    void closeFrame();
    std::shared_ptr<const Ping> collectPing(const Motion& motion);
    dive::Mode chooseMode();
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
    dive::Method method_; ///< Auto until a scanning sonar is heard.
    std::shared_ptr<tbb::task_arena> threads_;

    Reckoner reckoner_;
    PingBuilder pings_;
    Sweeper sweeper_;
    Clearance clearance_;
    Slam slam_;

    dive::Mode mode_;
    bool modeIsForced_ = false;
    bool hasHeardSonar_ = false;

    WorldVector travelled_;
    std::shared_ptr<const Ping> lastPing_;
    Placement lastPingPlacement_;
    std::size_t pingCount_ = 0;
};

} // namespace cenote::navigation
