#include "core/navigation/beacons/beacon_filter.h"

namespace cenote::navigation {
namespace {

constexpr Eigen::Index kScale = StateSize;
constexpr Eigen::Index kTurnBias = kScale + 1;

LevelPose levelPoseOf(const Placement& placement) {
    return {placement.position.x(), placement.position.y(), placement.turn.radians()};
}

} // namespace

BeaconFilter::BeaconFilter(const Gaussian& vehicle, BeaconNet net) : net_(std::move(net)), joint_(vehicle) {
    const auto append = [&](const Eigen::VectorXd& mean, const Eigen::VectorXd& sigma) {
        joint_.append(mean, Eigen::MatrixXd::Zero(mean.size(), 3), sigma.cwiseAbs2().asDiagonal());
    };
    append(Eigen::Vector2d(1, 0), Eigen::Vector2d(net_.scaleSigma, kTurnBiasSigma));
    for (const auto& [id, beacon] : net_.beacons) {
        append(beacon.expected, beacon.sigma);
    }
}

Eigen::Index BeaconFilter::elementOf(dive::TargetId id) const {
    return kTurnBias + 1 + 3 * std::distance(net_.beacons.begin(), net_.beacons.find(id));
}

Linearised BeaconFilter::linearised(const BeaconRange& range, const Placement& vehicle, const Eigen::Vector3d& beacon,
                                    double scale) const {
    const Eigen::Index first = elementOf(range.id);
    const RangeExpectation expected = expect(range, vehicle, beacon, scale);
    Linearised measured{JointGaussian::poseElements(), Eigen::MatrixXd(1, 8), Eigen::VectorXd(1),
                        Eigen::VectorXd::Constant(1, net_.noise * net_.noise)};
    measured.elements.insert(measured.elements.end(), {kScale, first, first + 1, first + 2});
    measured.jacobian << expected.byPose * JointGaussian::poseByElements(), expected.byScale, expected.byBeacon;
    measured.innovation << range.range - expected.range - expected.byPose.dot(joint_.pose() - levelPoseOf(vehicle)) -
                               expected.byScale * (joint_.mean()[kScale] - scale) -
                               expected.byBeacon.dot(joint_.mean().segment<3>(first) - beacon);
    return measured;
}

void BeaconFilter::advance(const Leg& leg) {
    navigation::advance(joint_, leg);
    joint_.turnBy(kTurnBias, net_.driftIn(leg));
}

bool BeaconFilter::correct(const BeaconRange& range) {
    const Eigen::VectorXd& mean = joint_.mean();
    const Linearised measured =
        linearised(range, Placement::of(mean.head<StateSize>()), mean.segment<3>(elementOf(range.id)), mean[kScale]);
    const Eigen::RowVectorXd slope = measured.jacobian.row(0);
    const double variance =
        slope.dot(slope * joint_.covariance(measured.elements, measured.elements)) + measured.variance[0];
    if (std::abs(measured.innovation[0]) > kRangeGate * std::sqrt(variance)) {
        return false;
    }
    joint_.update(measured);
    return true;
}

bool BeaconFilter::recall(const BeaconRange& range, const Placement& adjusted) {
    const Eigen::Vector3d& beacon = net_.beacons.at(range.id).place;
    if (std::abs(range.range - expect(range, adjusted, beacon, net_.scale).range) > kRangeGate * net_.noise) {
        return false;
    }
    joint_.update(linearised(range, adjusted, beacon, net_.scale));
    return true;
}

BeaconNet BeaconFilter::net() const {
    BeaconNet now = net_;
    now.scale = joint_.mean()[kScale];
    now.turnBias = joint_.mean()[kTurnBias];
    for (auto& [id, beacon] : now.beacons) {
        beacon.place = joint_.mean().segment<3>(elementOf(id));
    }
    return now;
}

double BeaconFilter::scaleSigma() const {
    return std::sqrt(joint_.pairCovariance(kScale, kScale)(0, 0));
}

Eigen::Matrix2d BeaconFilter::covarianceOf(dive::TargetId id) const {
    return joint_.pairCovariance(elementOf(id), elementOf(id));
}

void recallRange(JointGaussian& vehicle, const BeaconNet& net, const BeaconRange& range, const Placement& adjusted) {
    const RangeExpectation expected = expect(range, adjusted, net.beacons.at(range.id).place, net.scale);
    const double misfit = range.range - expected.range;
    if (std::abs(misfit) < kRangeGate * net.noise) {
        vehicle.update(
            {JointGaussian::poseElements(), expected.byPose * JointGaussian::poseByElements(),
             Eigen::VectorXd::Constant(1, misfit - expected.byPose.dot(vehicle.pose() - levelPoseOf(adjusted))),
             Eigen::VectorXd::Constant(1, net.noise * net.noise)});
    }
}

} // namespace cenote::navigation
