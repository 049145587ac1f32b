#include <Eigen/LU>

#include "core/navigation/filter/weighting.h"
#include "core/navigation/sonar/wall_plane.h"

namespace cenote::navigation {
namespace {

constexpr double kFarWindows = 20; ///< The range, in windows, past which a wall is far.
constexpr int kRounds = 3;         ///< Of reweighting.
constexpr int kMostRefits = 3;

/// A wall with this many echoes in the smallest window takes no more. It then holds the vehicle to where it was first
/// seen, and does not drift along with it.
constexpr double kEnoughHits = 80;

constexpr double kCommonShare = 0.75; ///< Of the echoes' mean distance from their walls, what is not motion.

/// One echo's distance from its plane, as a linear function of the change in placement.
struct Residual {
    Eigen::Index beam = 0;
    double distance = 0;
    Eigen::Vector4d slope;
    double variance = 0;

    [[nodiscard]] double after(const Eigen::Vector4d& change) const { return distance + slope.dot(change); }
};

/// Along the normal. The floor on the range's part allows for an error in the normal itself.
double echoVariance(const Ping& ping, const Beam& beam, const WorldVector& normal) {
    const double square = std::pow(normal.dot(beam.direction), 2);
    const double tilt = beam.flat ? 0 : ping.tiltNoise.radians();
    const double sideways = beam.range * beam.range * (std::pow(0.25 * beam.width.radians(), 2) + tilt * tilt);
    return ping.rangeNoise * ping.rangeNoise * std::max(square, 0.2) + sideways * (1 - square);
}

/// `covariance` is the placement's.
std::vector<Residual> residualsAt(const Placement& placement, const Eigen::Matrix4d& covariance, const Ping& ping,
                                  bool mapIsYoung, Family& family) {
    const BeamPlacer place(placement);
    const double shiftVariance = std::max(std::pow(majorSigma(covariance.topLeftCorner<2, 2>()), 2), covariance(2, 2));
    std::vector<Residual> residuals;
    residuals.reserve(ping.beams.size());
    for (std::size_t index = 0; index < ping.beams.size(); ++index) {
        if (!ping.beams[index].seesWall()) {
            continue;
        }
        const Beam beam = place(ping.beams[index]);
        const WorldVector arm = beam.end() - placement.position;
        const double doubt = std::sqrt(shiftVariance + covariance(3, 3) * arm.head<2>().squaredNorm());
        const double window = planeWindow(family.walls, ping.rangeNoise, 1.5 * doubt);
        std::optional<WallPlane> wall = fitWall(family.walls, beam, window);
        family.wellMapped[index] = wall && wall->hits > kEnoughHits;
        // Far walls are thinly mapped. For near ones a wider window would take in others, such as a tunnel's far side.
        if (!wall && beam.range > kFarWindows * window) {
            wall = fitWall(family.walls, beam, planeWindow(family.walls, ping.rangeNoise, 2 * window));
        }
        if (!wall && mapIsYoung) {
            wall = fitPatch(family.walls, beam, window);
        }
        if (wall) {
            const WorldVector& normal = wall->normal;
            residuals.push_back({static_cast<Eigen::Index>(index),
                                 normal.dot(beam.end() - wall->point),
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

BeamScores weighByPlanes(Family& family, const Ping& ping, bool mapIsYoung) {
    const Eigen::Vector4d start = Observation::placementView() * family.cluster.mean();
    const Eigen::Matrix4d prior = family.cluster.placementCovariance();
    const double window = planeWindow(family.walls, ping.rangeNoise);

    // Planes hold only near where they were fitted, so a long move means fitting them again.
    std::vector<Residual> residuals;
    Eigen::Vector4d moved = Eigen::Vector4d::Zero();
    Eigen::Vector4d change;
    for (int fit = 0; fit <= kMostRefits; ++fit) {
        const Eigen::Vector4d here = start + moved;
        residuals = residualsAt({WorldVector(here.head<3>()), radians(here[3])}, prior / (1 << 2 * fit), ping,
                                mapIsYoung, family);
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
        scores(residual.beam) = scoreOfFit(std::exp(-std::pow(residual.after(change), 2) / (2 * residual.variance)));
    }
    return scores;
}

} // namespace cenote::navigation
