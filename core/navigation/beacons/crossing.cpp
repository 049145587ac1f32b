#include "core/navigation/beacons/crossing.h"

#include <vector>

#include <Eigen/Eigenvalues>

#include "core/geometry/ellipse.h"
#include "core/navigation/landmarks/sighting.h"

namespace cenote::navigation {
namespace {

constexpr std::size_t kFewestSpheres = 8;
constexpr std::size_t kMostSpheres = 200;
constexpr int kIterations = 30;

/// In sigmas squared. A range that is farther out is an outlier, and costs no more.
constexpr double kOutlier = 9;

constexpr double kLeastAgreement = 0.6;

/// About how many independent errors a path has.
constexpr double kIndependentStretches = 3;

/// Of the nearest ranges: one sigma of a point about which they are still nearly linear.
constexpr double kFirmShare = 0.1;

/// North, east, depth and scale.
using Solution = Eigen::Vector4d;

struct Fit {
    Solution solution;
    Eigen::Matrix2d covariance;
    double cost = 0;
    double agreement = 0;
};

double misfitOf(const Sphere& sphere, const Solution& solution) {
    return sphere.radius - solution.w() * (solution.head<3>() - sphere.centre).norm();
}

/// The best of the points where two spheres' level circles cross, or come nearest.
Solution roughCrossing(const std::vector<Sphere>& spheres, const CrossingPrior& prior) {
    const auto levelRadius = [&](const Sphere& sphere) {
        return std::sqrt(
            std::max(std::pow(sphere.radius / prior.scale, 2) - std::pow(prior.depth - sphere.centre.z(), 2), 0.0));
    };
    Solution best;
    double leastCost = std::numeric_limits<double>::infinity();
    for (std::size_t index = 0; index < spheres.size(); ++index) {
        const Sphere& one = spheres[index];
        const Sphere& other = spheres[(index + 1 + (index % 3 + 1) * spheres.size() / 7) % spheres.size()];
        const Eigen::Vector2d line = (other.centre - one.centre).head<2>();
        const double apart = std::max(line.norm(), 1e-6);
        const Eigen::Vector2d way = line.norm() > 1e-6 ? Eigen::Vector2d(line / apart) : Eigen::Vector2d::UnitX();
        const double radius = levelRadius(one);
        const double along = std::clamp(
            (radius * radius - std::pow(levelRadius(other), 2) + apart * apart) / (2 * apart), -radius, radius);
        for (const double side : {-1, 1}) {
            Solution tried;
            tried << one.centre.head<2>() + way * along +
                         swingOf(way) * side * std::sqrt(radius * radius - along * along),
                prior.depth, prior.scale;
            double cost = 0;
            for (const Sphere& sphere : spheres) {
                const double variance = sphere.variance + std::pow(prior.scaleSigma * sphere.radius, 2);
                cost += std::min(std::pow(misfitOf(sphere, tried), 2) / variance, kOutlier);
            }
            if (cost < leastCost) {
                leastCost = cost;
                best = tried;
            }
        }
    }
    return best;
}

/// Gauss and Newton's method, under a Cauchy loss that narrows as it goes.
Fit refined(Solution solution, const std::vector<Sphere>& spheres, const CrossingPrior& prior) {
    const Eigen::Vector4d priorInformation(0, 0, 1 / (std::pow(prior.depthSigma, 2) + 1e-6),
                                           1 / (std::pow(prior.scaleSigma, 2) + 1e-10));
    const Solution expected(0, 0, prior.depth, prior.scale);
    Eigen::Matrix4d information;
    for (int iteration = 0; iteration < kIterations; ++iteration) {
        information = priorInformation.asDiagonal();
        information.diagonal().head<2>().array() += 1 / std::pow(spheres.front().radius + 1, 2);
        Eigen::Vector4d pull = priorInformation.cwiseProduct(expected - solution);
        for (const Sphere& sphere : spheres) {
            const Eigen::Vector3d sight = solution.head<3>() - sphere.centre;
            Eigen::Vector4d slope;
            slope << solution.w() * sight.normalized(), sight.norm();
            const double misfit = misfitOf(sphere, solution);
            const double width = kOutlier * (1 + std::pow(0.5, iteration - 4));
            const double weight = 1 / (sphere.variance + misfit * misfit / width);
            information += weight * slope * slope.transpose();
            pull += weight * misfit * slope;
        }
        solution += information.inverse() * pull;
    }
    Fit fit{solution, information.inverse().topLeftCorner<2, 2>(),
            priorInformation.dot((solution - expected).cwiseAbs2())};
    for (const Sphere& sphere : spheres) {
        const double squared = std::pow(misfitOf(sphere, solution), 2) / sphere.variance;
        fit.cost += std::min(squared, kOutlier);
        fit.agreement += squared < kOutlier ? 1 / static_cast<double>(spheres.size()) : 0;
    }
    return fit;
}

/// Across the line that fits the centres best.
Solution reflected(Solution solution, const std::vector<Sphere>& spheres) {
    Eigen::Matrix2Xd centres(2, std::ssize(spheres));
    for (Eigen::Index index = 0; index < centres.cols(); ++index) {
        centres.col(index) = spheres[index].centre.head<2>();
    }
    const Eigen::Vector2d middle = centres.rowwise().mean();
    centres.colwise() -= middle;
    const Eigen::Vector2d across = Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d>()
                                       .computeDirect(centres * centres.transpose())
                                       .eigenvectors()
                                       .col(0);
    solution.head<2>() -= 2 * across * across.dot(solution.head<2>() - middle);
    return solution;
}

} // namespace

std::optional<Crossing> cross(std::span<const Sphere> spheres, const CrossingPrior& prior) {
    if (spheres.size() < kFewestSpheres) {
        return std::nullopt;
    }
    std::vector<Sphere> some;
    const std::size_t count = std::min(spheres.size(), kMostSpheres);
    for (std::size_t index = 0; index < count; ++index) {
        some.push_back(spheres[index * spheres.size() / count]);
    }
    Fit best = refined(roughCrossing(some, prior), some, prior);
    Fit rival = refined(reflected(best.solution, some), some, prior);
    if (rival.cost < best.cost) {
        std::swap(best, rival);
    }
    if (!best.solution.allFinite() || !best.covariance.allFinite()) {
        return std::nullopt;
    }

    // Errors of the path are shared by many ranges, which then say less than their number suggests.
    double repetition = 1;
    for (const Sphere& sphere : some) {
        repetition += sphere.shared / sphere.variance / kIndependentStretches;
    }
    best.covariance *= repetition;
    const bool isDecided =
        rival.cost - best.cost > std::max({3 * kOutlier, kOutlier * repetition, 0.5 * static_cast<double>(count)});
    const Eigen::Vector2d apart = (rival.solution - best.solution).head<2>();
    const bool isElsewhere = apart.dot(best.covariance.inverse() * apart) > kOutlier;
    const auto near = some.begin() + std::ssize(some) / 4;
    std::ranges::nth_element(some, near, {}, &Sphere::radius);

    Crossing crossing{best.solution.head<3>(), best.covariance, std::nullopt};
    if (isElsewhere && !isDecided) {
        crossing.mirror = rival.solution.head<3>();
    }
    crossing.firm =
        !crossing.mirror && best.agreement > kLeastAgreement && majorSigma(best.covariance) < kFirmShare * near->radius;
    return crossing;
}

} // namespace cenote::navigation
