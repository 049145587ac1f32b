#pragma once

#include "core/dive/vehicle_profile.h"
#include "core/geometry/ellipse.h"
#include "core/navigation/motion/motion.h"

namespace cenote::navigation {

/// What is estimated, in metres, seconds and radians. The first five are all that a ping can see.
enum StateIndex : Eigen::Index {
    North,
    East,
    Depth,
    YawOffset, ///< True heading less the measured one: the slow part.
    YawJitter, ///< The same, for the latest reading alone.
    DvlScale,
    DvlAlignment,
    BiasForward,
    BiasStarboard,
    BridgeNorth, ///< The error of the velocity that stands in while the DVL has no lock.
    BridgeEast,
    SonarDelay, ///< How much later than the navigation sensors a scanning sonar stamps the same moment.
    StateSize,
};

using State = Eigen::Matrix<double, StateSize, 1>;
using Covariance = Eigen::Matrix<double, StateSize, StateSize>;

struct Gaussian {
    /// Forgets all about one element, and gives it this mean and standard deviation.
    void set(StateIndex index, double value, double sigma) {
        mean[index] = value;
        covariance.row(index).setZero();
        covariance.col(index).setZero();
        covariance(index, index) = sigma * sigma;
    }

    State mean = State::Zero();
    Covariance covariance = Covariance::Zero();
};

/// Where a ping was taken, and the turn about the vertical that corrects its measured heading.
struct Placement {
    WorldVector position;
    Angle turn;

    static Placement of(const State& state) {
        return {WorldVector(state.head<3>()), radians(state[YawOffset] + state[YawJitter])};
    }

    [[nodiscard]] Pose poseWith(const Attitude& measured) const {
        return {position, {measured.roll, measured.pitch, (measured.yaw + turn).wrapped()}};
    }
};

/// What the profile says before the first measurement.
Gaussian startingBelief(const dive::VehicleProfile& vehicle);

/// The motion model for one Motion.
class Transition {
public:
    explicit Transition(const Motion& motion);

    [[nodiscard]] State apply(const State& state) const;
    [[nodiscard]] Covariance jacobianAt(const State& state) const;

    /// The standard deviation of the independent noise that each element gains.
    [[nodiscard]] const State& noise() const { return noise_; }
    [[nodiscard]] bool measuresDepth() const { return motion_.depth.has_value(); }

private:
    [[nodiscard]] Eigen::Vector2d calibratedStep(const State& state) const;

    Motion motion_;
    State kept_ = State::Ones(); ///< The share of each element that outlasts the step.
    State noise_ = State::Zero();
    Eigen::Matrix2d biasToStep_;
};

/// A log-likelihood that is quadratic in four linear functions of the state, and zero at `centre`.
struct Observation {
    using View = Eigen::Matrix<double, 4, StateSize>;

    /// North, east, depth and the turn of a Placement.
    static View placementView();

    /// A direct measurement of the elements `first` and `first + 1`.
    static Observation ofPair(StateIndex first, const Eigen::Vector2d& value, double variance);

    /// Whether it was made by ofPair() for that element.
    [[nodiscard]] bool measures(StateIndex first) const { return view(0, first) != 0; }

    View view = placementView();
    Eigen::Vector4d centre = Eigen::Vector4d::Zero();
    Eigen::Vector4d gradient = Eigen::Vector4d::Zero();
    Eigen::Matrix4d information = Eigen::Matrix4d::Zero();
};

} // namespace cenote::navigation
