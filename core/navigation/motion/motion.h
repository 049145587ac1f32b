#pragma once

#include <optional>

#include "core/geometry/pose.h"

namespace cenote::navigation {

/// What the navigation sensors say of one stretch of time, before any calibration, and how far to believe them.
struct Motion {
    /// The error that a bridged velocity turned out to have when bottom lock came back.
    struct Relock {
        Eigen::Vector2d error;
        double variance = 0;
    };

    double seconds = 0;
    WorldVector step;
    /// The step with its noise smoothed away, by which scale and alignment act. Were they to act on the noise too, a
    /// smaller scale would always fit better.
    Eigen::Vector2d steadyStep = Eigen::Vector2d::Zero();
    /// The heading's cosine and sine integrated over time, which turn a velocity bias into a distance.
    Eigen::Vector2d headingSeconds = Eigen::Vector2d::Zero();
    double stepVariance = 0; ///< On each horizontal axis.

    std::optional<double> depth; ///< At the end, if it is being measured.
    double depthVariance = 0;    ///< Of `depth`, or without it of the vertical step.

    Attitude attitude;              ///< At the end.
    Angle tiltNoise;                ///< Of roll and pitch.
    Angle yawJitter;                ///< The part of the heading's error that is new in every reading.
    std::optional<Angle> yawWander; ///< The part that changes slowly; none without a compass.
    double turnVariance = 0;        ///< Gained for want of a compass, in square radians.
    bool compassFound = false;      ///< The heading was a guess, and is now measured.

    bool continuesBridge = false; ///< The velocity was already a guess at the start.
    double bridgedSeconds = 0;
    double bridgeVariance = 0; ///< What the guessed velocity's variance gained.
    std::optional<Relock> relock;
};

} // namespace cenote::navigation
