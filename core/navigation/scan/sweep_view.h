#pragma once

#include "core/navigation/sonar/ping.h"

namespace cenote::navigation {

/// The placement of a sweep's beams as a function of the state. They were fired a little while ago, and were placed by
/// the velocity and the delay that were then believed.
struct SweepView {
    explicit SweepView(const Sweep& sweep) {
        view.block<2, 2>(0, BridgeNorth).diagonal().setConstant(-sweep.age);
        view.col(SonarDelay) << -sweep.velocity, 0, -sweep.turnRate;
        assumed = view.col(SonarDelay) * sweep.delay + view.middleCols<2>(BridgeNorth) * sweep.bridge;
    }

    Observation::View view = Observation::placementView();
    Eigen::Vector4d assumed; ///< The part of the view that the beams have in them already.
};

} // namespace cenote::navigation
