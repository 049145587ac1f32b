#pragma once

#include <span>
#include <vector>

#include "core/navigation/landmarks/sighting.h"

namespace cenote::navigation {

using Elements = std::vector<Eigen::Index>;

/// Measurements that are linear in some of a JointGaussian's elements, with independent noise.
struct Linearised {
    Elements elements;
    Eigen::MatrixXd jacobian; ///< A column for each element.
    Eigen::VectorXd innovation;
    Eigen::VectorXd variance;
};

/// An extended Kalman filter over the vehicle's State, followed by any number of elements that do not move.
/// Only the covariance's lower triangle is kept, so it is always symmetric.
class JointGaussian {
public:
    explicit JointGaussian(const Gaussian& vehicle);

    /// The elements of which a LevelPose is made, and how.
    static Elements poseElements() { return {North, East, YawOffset, YawJitter}; }
    static Eigen::Matrix<double, 3, 4> poseByElements();

    [[nodiscard]] Eigen::Index size() const { return mean_.size(); }
    [[nodiscard]] const Eigen::VectorXd& mean() const { return mean_; }
    [[nodiscard]] Gaussian vehicle() const;
    [[nodiscard]] LevelPose pose() const { return poseView() * mean_.head<StateSize>(); }
    [[nodiscard]] Eigen::MatrixXd covariance(const Elements& rows, const Elements& columns) const;

    /// Between the two elements from `row` and the two from `column`.
    [[nodiscard]] Eigen::Matrix2d pairCovariance(Eigen::Index row, Eigen::Index column) const;

    /// Between the pose and the two elements from `first`.
    [[nodiscard]] Eigen::Matrix<double, 3, 2> poseCovarianceWith(Eigen::Index first) const;

    /// The vehicle and these later elements alone.
    [[nodiscard]] JointGaussian marginal(const Elements& kept) const;

    void predict(const Transition& transition);

    /// Adds to the turn: `known`, or `factor` times a later element.
    void turnBy(Angle known) { mean_[YawOffset] += known.radians(); }
    void turnBy(Eigen::Index element, double factor);

    /// Returns what was added to the mean.
    Eigen::VectorXd update(const Linearised& measured);

    /// `pair` was made by Observation::ofPair().
    void observe(const Observation& pair);

    /// Adds elements that depend on the pose as `byPose` says, with noise of their own.
    void append(const Eigen::VectorXd& mean, const Eigen::MatrixXd& byPose, const Eigen::MatrixXd& noise);

    /// The last two elements take the place of the two from `first`.
    void removePair(Eigen::Index first);

    /// Makes an error of the turn move each element by `swing` for each radian, besides what it did before.
    void coupleToTurn(const Eigen::VectorXd& swing);

    /// The vehicle becomes independent of the rest, whose covariance is multiplied by `growth`.
    void replaceVehicle(const Gaussian& vehicle, double growth = 1);

    /// Like replaceVehicle(), but the pose keeps its covariance, and its ties to the rest, and gains the newcomer's.
    void relocateVehicle(const Gaussian& vehicle);

    /// Makes north, east and the turn of a vehicle that has just been replaced err with these elements too.
    void tiePose(const Elements& elements, const Eigen::MatrixXd& poseByThem);

private:
    [[nodiscard]] double at(Eigen::Index row, Eigen::Index column) const {
        return lower_(std::max(row, column), std::min(row, column));
    }
    [[nodiscard]] Eigen::MatrixXd columns(const Elements& elements) const;

    Eigen::VectorXd mean_;
    Eigen::MatrixXd lower_; ///< With room to grow.
};

} // namespace cenote::navigation
