#include "core/navigation/filter/wall_fit.h"
#include "core/navigation/filter/weighting.h"
#include "core/navigation/scan/sweep_view.h"

namespace cenote::navigation {
namespace {

constexpr int kMostScanRefits = 2;

/// A match has failed if fewer of the echoes near mapped walls lie on them.
constexpr double kLeastInlierShare = 0.3;

/// A head steps by less than its beam's width, so this many echoes in a row come from one patch and share its errors.
constexpr double kEchoesPerPatch = 3;

/// Each residual's `beam` is its place in the scan. `covariance` is the placement's.
std::vector<Residual> endpointResiduals(const FormedScan& scan, const Eigen::Vector4d& here,
                                        const Eigen::Matrix4d& covariance, double rangeNoise, bool mapIsYoung,
                                        Family& family) {
    const Placement placement{WorldVector(here.head<3>()), radians(here[3])};
    const BeamPlacer place(placement);
    const Eigen::Matrix2d turn = turnBy(placement.turn).matrix.topLeftCorner<2, 2>();
    const double shiftVariance = std::pow(majorSigma(covariance.topLeftCorner<2, 2>()), 2);
    std::vector<Residual> residuals;
    residuals.reserve(scan.size());
    for (std::size_t index = 0; index < scan.size(); ++index) {
        const ScanPoint& point = scan[index];
        const Beam beam = place(point.beam);
        const WorldVector arm = beam.end() - placement.position;
        const double doubt = std::sqrt(shiftVariance + covariance(3, 3) * arm.head<2>().squaredNorm());
        const WallLookup found = lookUpWall(family.walls, beam, {rangeNoise, doubt, mapIsYoung});
        if (point.fresh) {
            family.wellMapped[*point.fresh] = found.wellMapped;
        }
        if (found.wall) {
            const Eigen::Vector2d normal = turn.transpose() * found.wall->normal.head<2>();
            const double variance = std::max(normal.dot(point.covariance * normal), 0.2 * rangeNoise * rangeNoise);
            residuals.push_back(Residual::of(static_cast<Eigen::Index>(index), beam.end(), arm, *found.wall,
                                             kEchoesPerPatch * variance));
        }
    }
    return residuals;
}

bool isMatch(const WallFit& fit) {
    const auto inliers = std::ranges::count_if(fit.residuals, [&](const Residual& residual) {
        return std::pow(residual.after(fit.change), 2) < 9 * residual.variance;
    });
    return static_cast<double>(inliers) > kLeastInlierShare * static_cast<double>(fit.residuals.size());
}

} // namespace

void weighByScan(Family& family, const FormedScan& scan, const Ping& ping, bool mapIsYoung, BeamScores& scores) {
    const SweepView seen(*ping.sweep);
    const Gaussian belief = family.cluster.gaussian();
    const Eigen::Vector4d start = seen.view * belief.mean - seen.assumed;
    const Eigen::Matrix4d prior = seen.view.lazyProduct(belief.covariance).eval().lazyProduct(seen.view.transpose());

    WallFit fit =
        fitToWalls(prior, planeWindow(family.walls, ping.rangeNoise), kMostScanRefits,
                   [&](const Eigen::Vector4d& moved, const Eigen::Matrix4d& covariance) {
                       return endpointResiduals(scan, start + moved, covariance, ping.rangeNoise, mapIsYoung, family);
                   });
    const bool matched = isMatch(fit);

    // The earlier echoes have led the match to the right walls. Only the fresh ones may move or weigh a particle.
    std::erase_if(fit.residuals, [&](const Residual& residual) { return !scan[residual.beam].fresh; });
    for (Residual& residual : fit.residuals) {
        scores(static_cast<Eigen::Index>(*scan[residual.beam].fresh)) = residual.scoreAfter(fit.change);
        residual.distance = residual.after(fit.change);
    }
    if (matched) {
        Observation observation = linearise(fit.residuals, Eigen::Vector4d::Zero(), Eigen::Matrix4d::Zero());
        observation.view = seen.view;
        observation.centre = start + fit.moved + seen.assumed;
        family.cluster.condition(observation);
    }
}

} // namespace cenote::navigation
