#include "core/navigation/filter/wall_fit.h"
#include "core/navigation/filter/weighting.h"

namespace cenote::navigation {
namespace {

constexpr int kMostRefits = 3;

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
        if (!ping.beams[index].seesWall() || ping.isScanned(index)) {
            continue;
        }
        const Beam beam = place(ping.beams[index]);
        const WorldVector arm = beam.end() - placement.position;
        const double doubt = std::sqrt(shiftVariance + covariance(3, 3) * arm.head<2>().squaredNorm());
        const auto [wall, wellMapped] = lookUpWall(family.walls, beam, {ping.rangeNoise, doubt, mapIsYoung});
        family.wellMapped[index] = wellMapped;
        if (wall) {
            residuals.push_back(Residual::of(static_cast<Eigen::Index>(index), beam.end(), arm, *wall,
                                             echoVariance(ping, beam, wall->normal)));
        }
    }
    return residuals;
}

} // namespace

BeamScores weighByPlanes(Family& family, const Ping& ping, bool mapIsYoung) {
    const Eigen::Vector4d start = Observation::placementView() * family.cluster.mean();
    const WallFit fit = fitToWalls(
        family.cluster.placementCovariance(), planeWindow(family.walls, ping.rangeNoise), kMostRefits,
        [&](const Eigen::Vector4d& moved, const Eigen::Matrix4d& covariance) {
            const Eigen::Vector4d here = start + moved;
            return residualsAt({WorldVector(here.head<3>()), radians(here[3])}, covariance, ping, mapIsYoung, family);
        });

    Observation observation = linearise(fit.residuals, fit.change, Eigen::Matrix4d::Zero());
    observation.centre = start + fit.moved;
    family.cluster.condition(observation);

    BeamScores scores = BeamScores::Constant(std::ssize(ping.beams), 1, kUnmatched);
    for (const Residual& residual : fit.residuals) {
        scores(residual.beam) = residual.scoreAfter(fit.change);
    }
    return scores;
}

} // namespace cenote::navigation
