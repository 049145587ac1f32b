#include <Eigen/LU>

#include "core/map/wall_moments.h"
#include "core/navigation/filter/weighting.h"
#include "core/navigation/sonar/wall_plane.h"

namespace cenote::navigation {
namespace {

constexpr int kWindowSizes = 3; ///< Each twice the one before, for where echoes are sparse.
constexpr int kRounds = 3;
constexpr int kMostRefits = 3;

/// A wall with this many echoes in the smallest window takes no more. It then holds the vehicle to where it was first
/// seen, and does not drift along with it.
constexpr double kEnoughHits = 60;

/// One echo's distance from its plane, as a linear function of the change in placement.
struct Residual {
    Eigen::Index beam = 0;
    double distance = 0;
    Eigen::Vector4d slope;
    double variance = 0;

    [[nodiscard]] double after(const Eigen::Vector4d& change) const { return distance + slope.dot(change); }
};

double echoVariance(const Ping& ping, const Beam& beam, const WorldVector& normal) {
    const double square = std::pow(normal.dot(beam.direction), 2);
    const double tilt = beam.flat ? 0 : ping.tiltNoise.radians();
    const double sideways = beam.range * beam.range * (std::pow(0.25 * beam.width.radians(), 2) + tilt * tilt);
    return ping.rangeNoise * ping.rangeNoise * std::max(square, 0.3) + sideways * (1 - square);
}

std::vector<Residual> residualsAt(const Placement& placement, double doubt, const Ping& ping, Family& family) {
    const BeamPlacer place(placement);
    const double smallest = planeWindow(family.walls, ping.rangeNoise);
    const double widest =
        std::min(smallest * (1 << (kWindowSizes - 1)), map::kWidestWindow * family.walls.resolution());
    std::vector<Residual> residuals;
    residuals.reserve(ping.beams.size());
    for (std::size_t index = 0; index < ping.beams.size(); ++index) {
        if (!ping.beams[index].seesWall()) {
            continue;
        }
        const Beam beam = place(ping.beams[index]);
        const WorldVector end = beam.end();
        // A window much wider than the beam is long would take in other walls, such as the far side of a tunnel.
        const double limit = std::min(widest, std::max({smallest, 2 * doubt, beam.range * 0.2}));
        double window = smallest;
        std::optional<WallPlane> wall = fitWall(family.walls, end, window, beam.flat);
        family.wellMapped[index] = wall && wall->hits > kEnoughHits;
        while (!wall && 2 * window <= limit) {
            window *= 2;
            wall = fitWall(family.walls, end, window, beam.flat);
        }
        if (wall) {
            const WorldVector arm = end - placement.position;
            const WorldVector& normal = wall->normal;
            residuals.push_back({static_cast<Eigen::Index>(index),
                                 normal.dot(end - wall->point),
                                 {normal.x(), normal.y(), normal.z(), normal.y() * arm.x() - normal.x() * arm.y()},
                                 wall->variance + echoVariance(ping, beam, normal)});
        }
    }
    return residuals;
}

/// The likelihood about `change`, with each echo counted by the chance that it is no outlier, given that the placement
/// is still uncertain by `covariance`.
Observation linearise(const std::vector<Residual>& residuals, const Eigen::Vector4d& change,
                      const Eigen::Matrix4d& covariance) {
    Observation observation;
    for (const Residual& residual : residuals) {
        const double distance = residual.after(change);
        const double expected = residual.variance + residual.slope.dot(covariance * residual.slope);
        const double inlier = (1 - kOutlierShare) * std::exp(-distance * distance / (2 * expected));
        const double weight = kTempering * inlier / (inlier + kOutlierShare) / residual.variance;
        observation.information += weight * residual.slope * residual.slope.transpose();
        observation.gradient -= weight * distance * residual.slope;
    }
    return observation;
}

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

BeamScores weighByPlanes(Family& family, const Ping& ping) {
    const Eigen::Vector4d start = Observation::placementView() * family.cluster.mean();
    const Eigen::Matrix4d prior = family.cluster.placementCovariance();
    const double doubt = std::max(majorSigma(prior.topLeftCorner<2, 2>()), std::sqrt(prior(2, 2)));
    const double window = planeWindow(family.walls, ping.rangeNoise);

    // Planes hold only near where they were fitted, so a long move means fitting them again.
    std::vector<Residual> residuals;
    Eigen::Vector4d moved = Eigen::Vector4d::Zero();
    Eigen::Vector4d change;
    for (int fit = 0; fit <= kMostRefits; ++fit) {
        const Eigen::Vector4d here = start + moved;
        residuals = residualsAt({WorldVector(here.head<3>()), radians(here[3])}, doubt, ping, family);
        change = solve(residuals, moved, prior);
        moved += change;
        if (change.head<3>().norm() < window / 2 && std::abs(change[3]) < degrees(3).radians()) {
            break;
        }
    }

    Observation observation = linearise(residuals, change, Eigen::Matrix4d::Zero());
    observation.centre = start + moved;
    family.cluster.condition(observation);

    BeamScores scores = BeamScores::Constant(std::ssize(ping.beams), 1, kUnmatched);
    for (const Residual& residual : residuals) {
        scores(residual.beam) =
            1 * scoreOfFit(std::exp(-std::pow(residual.after(change), 2) / (2 * residual.variance)));
    }
    return scores;
}

} // namespace cenote::navigation
