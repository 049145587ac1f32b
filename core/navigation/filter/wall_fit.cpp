#include "core/navigation/filter/wall_fit.h"

#include <Eigen/LU>

namespace cenote::navigation {
namespace {

constexpr int kRounds = 3; ///< Of reweighting.

constexpr double kFarWindows = 20; ///< The range, in windows, past which a wall is far.

/// A wall with this many echoes in the smallest window takes no more. It then holds the vehicle to where it was first
/// seen, and does not drift along with it.
constexpr double kEnoughHits = 80;

constexpr double kCommonShare = 0.75; ///< Of the echoes' mean distance from their walls, what is not motion.

/// The most likely change of placement, by iteratively reweighted least squares. The prior is centred on `-moved`.
Eigen::Vector4d solve(const std::vector<Residual>& residuals, const Eigen::Vector4d& moved,
                      const Eigen::Matrix4d& prior) {
    Eigen::Vector4d change = Eigen::Vector4d::Zero();
    Eigen::Matrix4d covariance = prior;
    for (int round = 0; round < kRounds; ++round) {
        const Observation local = linearise(residuals, change, covariance);
        covariance = prior * (Eigen::Matrix4d::Identity() + local.information * prior).inverse();
        change = covariance * (local.gradient + local.information * (change + moved)) - moved;
    }
    return change;
}

} // namespace

WallLookup lookUpWall(const map::EvidenceGrid& walls, const Beam& beam, const WallSearch& search) {
    const double window = planeWindow(walls, search.rangeNoise, 1.5 * search.doubt);
    std::optional<WallPlane> wall = fitWall(walls, beam, window);
    const bool wellMapped = wall && wall->hits > kEnoughHits;
    // Far walls are thinly mapped. For near ones a wider window would take in others, such as a tunnel's far side.
    const bool far = beam.range > kFarWindows * window;
    // A new depth band is not mapped at all.
    if (!wall && (far || beam.flat)) {
        wall = fitWall(walls, beam, far ? planeWindow(walls, search.rangeNoise, 2 * window) : window, Bands::Near);
    }
    if (!wall && search.mapIsYoung) {
        wall = fitPatch(walls, beam, window);
    }
    return {wall, wellMapped};
}

Residual Residual::of(Eigen::Index beam, const WorldVector& end, const WorldVector& arm, const WallPlane& wall,
                      double echoVariance) {
    const WorldVector& normal = wall.normal;
    return {beam,
            normal.dot(end - wall.point),
            {normal.x(), normal.y(), normal.z(), normal.y() * arm.x() - normal.x() * arm.y()},
            wall.variance + echoVariance};
}

Observation linearise(const std::vector<Residual>& residuals, const Eigen::Vector4d& change,
                      const Eigen::Matrix4d& covariance) {
    Observation observation;
    double weights = std::numeric_limits<double>::min();
    double distances = 0;
    Eigen::Vector4d slopes = Eigen::Vector4d::Zero();
    for (const Residual& residual : residuals) {
        const double distance = residual.after(change);
        const double expected = residual.variance + residual.slope.dot(covariance * residual.slope);
        const double inlier = (1 - kOutlierShare) * std::exp(-distance * distance / (2 * expected));
        const double weight = kTempering * inlier / (inlier + kOutlierShare) / residual.variance;
        observation.information += weight * residual.slope * residual.slope.transpose();
        observation.gradient -= weight * distance * residual.slope;
        weights += weight;
        distances += weight * distance;
        slopes += weight * residual.slope;
    }
    // All walls may read a little nearer or further than they were drawn: an echo's edge moves with range and angle.
    // That common offset is marginalised out, or walls seen on one side alone would push the vehicle along.
    const Eigen::Vector4d common = slopes * (kCommonShare / weights);
    observation.information -= common * slopes.transpose();
    observation.gradient += common * distances;
    return observation;
}

WallFit fitToWalls(const Eigen::Matrix4d& prior, double window, int mostRefits, const ResidualFinder& find) {
    WallFit fit;
    for (int refits = 0; refits <= mostRefits; ++refits) {
        fit.residuals = find(fit.moved, prior / (1 << 2 * refits));
        fit.change = solve(fit.residuals, fit.moved, prior);
        fit.moved += fit.change;
        if (fit.change.head<3>().norm() < window / 2 && std::abs(fit.change[3]) < degrees(3).radians()) {
            break;
        }
    }
    return fit;
}

} // namespace cenote::navigation
