#include "core/navigation/landmarks/joint_gaussian.h"

#include <numeric>

#include <Eigen/Cholesky>

namespace cenote::navigation {

using Eigen::Index;

JointGaussian::JointGaussian(const Gaussian& vehicle) : mean_(vehicle.mean), lower_(vehicle.covariance) {}

Eigen::Matrix<double, 3, 4> JointGaussian::poseByElements() {
    return Eigen::Matrix<double, 3, 4>{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 1}};
}

Gaussian JointGaussian::vehicle() const {
    return {mean_.head<StateSize>(), lower_.topLeftCorner<StateSize, StateSize>().selfadjointView<Eigen::Lower>()};
}

Eigen::MatrixXd JointGaussian::covariance(const Elements& rows, const Elements& columns) const {
    return Eigen::MatrixXd::NullaryExpr(std::ssize(rows), std::ssize(columns),
                                        [&](Index row, Index column) { return at(rows[row], columns[column]); });
}

Eigen::Matrix2d JointGaussian::pairCovariance(Index row, Index column) const {
    return Eigen::Matrix2d::NullaryExpr([&](Index down, Index across) { return at(row + down, column + across); });
}

Eigen::Matrix<double, 3, 2> JointGaussian::poseCovarianceWith(Index first) const {
    Eigen::Matrix<double, 3, 2> cross;
    cross << pairCovariance(North, first), pairCovariance(YawOffset, first).colwise().sum();
    return cross;
}

Eigen::MatrixXd JointGaussian::columns(const Elements& elements) const {
    Eigen::MatrixXd whole(size(), std::ssize(elements));
    for (Index column = 0; column < whole.cols(); ++column) {
        const Index element = elements[column];
        whole.col(column).head(element) = lower_.row(element).head(element);
        whole.col(column).tail(size() - element) = lower_.col(element).segment(element, size() - element);
    }
    return whole;
}

JointGaussian JointGaussian::marginal(const Elements& kept) const {
    Elements all(StateSize);
    std::iota(all.begin(), all.end(), 0);
    all.insert(all.end(), kept.begin(), kept.end());
    JointGaussian part(Gaussian{});
    part.mean_ = mean_(all);
    part.lower_ = covariance(all, all);
    return part;
}

void JointGaussian::predict(const Transition& transition) {
    const Gaussian before = vehicle();
    const Covariance jacobian = transition.jacobianAt(before.mean);
    mean_.head<StateSize>() = transition.apply(before.mean);
    auto own = lower_.topLeftCorner<StateSize, StateSize>();
    own = Covariance(jacobian.lazyProduct(before.covariance)).lazyProduct(jacobian.transpose());
    own.diagonal() += transition.noise().cwiseAbs2();

    // Only north and east depend on other elements.
    auto ties = lower_.block(StateSize, 0, size() - StateSize, StateSize);
    const Eigen::MatrixX2d moved = ties.lazyProduct(jacobian.topRows<2>().transpose());
    ties *= jacobian.diagonal().asDiagonal();
    ties.leftCols<2>() = moved;
}

void JointGaussian::turnBy(Index element, double factor) {
    const Eigen::MatrixXd both = columns({YawOffset, element});
    Eigen::VectorXd ties = both.col(0) + factor * both.col(1);
    ties[YawOffset] += factor * ties[element];
    lower_.row(YawOffset).head<YawOffset>() = ties.head<YawOffset>();
    lower_.col(YawOffset).segment(YawOffset, size() - YawOffset) = ties.tail(size() - YawOffset);
    mean_[YawOffset] += factor * mean_[element];
}

Eigen::VectorXd JointGaussian::update(const Linearised& measured) {
    Eigen::MatrixXd cross = columns(measured.elements) * measured.jacobian.transpose();
    Eigen::MatrixXd spread = measured.jacobian * Eigen::MatrixXd(cross(measured.elements, Eigen::all));
    spread.diagonal() += measured.variance;
    const Eigen::LLT<Eigen::MatrixXd> root(spread);
    if (root.info() != Eigen::Success || !spread.allFinite()) {
        return Eigen::VectorXd::Zero(size());
    }
    root.matrixU().solveInPlace<Eigen::OnTheRight>(cross);
    Eigen::VectorXd change = cross * root.matrixL().solve(measured.innovation);
    mean_ += change;
    lower_.topLeftCorner(size(), size()).selfadjointView<Eigen::Lower>().rankUpdate(cross, -1);
    return change;
}

void JointGaussian::observe(const Observation& pair) {
    Index first = 0;
    pair.view.row(0).maxCoeff(&first);
    update({{first, first + 1},
            Eigen::Matrix2d::Identity(),
            pair.centre.head<2>() - mean_.segment<2>(first),
            pair.information.diagonal().head<2>().cwiseInverse()});
}

void JointGaussian::append(const Eigen::VectorXd& mean, const Eigen::MatrixXd& byPose, const Eigen::MatrixXd& noise) {
    const Index first = size();
    const Index count = mean.size();
    const Eigen::MatrixXd jacobian = byPose * Eigen::MatrixXd(poseByElements());
    const Eigen::MatrixXd cross = columns(poseElements()) * jacobian.transpose();
    if (lower_.rows() < first + count) {
        const Index room = first + count + first / 8;
        lower_.conservativeResizeLike(Eigen::MatrixXd::Zero(room, room));
    }
    lower_.block(first, 0, count, first) = cross.transpose();
    lower_.block(first, first, count, count) = jacobian * Eigen::MatrixXd(cross(poseElements(), Eigen::all)) + noise;
    mean_.conservativeResize(first + count);
    mean_.tail(count) = mean;
}

void JointGaussian::removePair(Index first) {
    const Index last = size() - 2;
    Eigen::MatrixXd moved = columns({last, last + 1});
    moved.middleRows<2>(first) = moved.bottomRows<2>().eval();
    lower_.block(first, 0, 2, first) = moved.topRows(first).transpose();
    lower_.block(first, first, last - first, 2) = moved.middleRows(first, last - first);
    mean_.segment<2>(first) = mean_.tail<2>().eval();
    mean_.conservativeResize(last);
}

void JointGaussian::coupleToTurn(const Eigen::VectorXd& swing) {
    const Eigen::VectorXd withTurn = columns({YawOffset}) + swing * (at(YawOffset, YawOffset) / 2);
    lower_.topLeftCorner(size(), size()).selfadjointView<Eigen::Lower>().rankUpdate(swing, withTurn);
}

void JointGaussian::replaceVehicle(const Gaussian& vehicle, double growth) {
    lower_ *= growth;
    lower_.leftCols<StateSize>().setZero();
    lower_.topLeftCorner<StateSize, StateSize>() = vehicle.covariance;
    mean_.head<StateSize>() = vehicle.mean;
}

void JointGaussian::relocateVehicle(const Gaussian& vehicle) {
    // The calibration is handed over as it is. Were its variances added too, they would double at every crossing.
    for (Index element = 0; element < StateSize; ++element) {
        if (element != North && element != East && element != YawOffset) {
            lower_.row(element).setZero();
            lower_.col(element).setZero();
        }
    }
    lower_.topLeftCorner<StateSize, StateSize>() += vehicle.covariance;
    mean_.head<StateSize>() = vehicle.mean;
}

void JointGaussian::tiePose(const Elements& elements, const Eigen::MatrixXd& poseByThem) {
    const Elements pose{North, East, YawOffset};
    const Eigen::MatrixXd cross = columns(elements) * poseByThem.transpose();
    lower_(Eigen::seq(Index{StateSize}, size() - 1), pose) = cross.bottomRows(size() - StateSize);
    lower_(pose, pose) += poseByThem * Eigen::MatrixXd(cross(elements, Eigen::all));
}

} // namespace cenote::navigation
