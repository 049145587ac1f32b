#include "core/simulation/sites/relief.h"
#include "core/simulation/sites/sites.h"
#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

/// Bumps make a clearance change faster than a true distance does.
constexpr double kBasinCaution = 0.7;

/// A closed curve: a circle with two, three and five lobes.
class Shore {
public:
    Shore(double radius, double lobes, Random& random)
        : radius_(radius), lobes_(lobes), phases_{random.uniform(0, 7), random.uniform(0, 7), random.uniform(0, 7)} {}

    [[nodiscard]] double radiusTowards(double bearing) const {
        return radius_ +
               lobes_ * (0.5 * std::sin(2 * bearing + phases_[0]) + 0.33 * std::sin(3 * bearing + phases_[1]) +
                         0.17 * std::sin(5 * bearing + phases_[2]));
    }

private:
    double radius_;
    double lobes_;
    std::array<double, 3> phases_;
};

} // namespace

Site tankSite(int /*seed*/) {
    return {cylinderWorld(8.4, 11.6)};
}

Site quarrySite(int seed) {
    Random random = randomFor(Stream::Shape, seed);
    const auto relief = std::make_shared<const Relief>(random);
    return {World([relief](const WorldVector& point) {
        constexpr double kCorner = 25;
        const Eigen::Array2d beyond = point.head<2>().array().abs() - Eigen::Array2d(90, 60) + kCorner;
        const double inside = kCorner - beyond.max(0).matrix().norm() - std::min(beyond.maxCoeff(), 0.0);
        const double wall = inside + 4 * relief->at(point.cwiseQuotient(Eigen::Vector3d(30, 30, 60))) +
                            0.6 * relief->at(point.plain() / 4);
        const double bench = std::max(wall - 12, 12 - point.z());
        const double floor =
            25 + 4 * relief->at({point.x() / 35, point.y() / 35, 99}) + 0.7 * relief->at(point.plain() / 5) - point.z();
        return kBasinCaution * std::min({wall, bench, floor});
    })};
}

Site pondSite(int seed) {
    Random random = randomFor(Stream::Shape, seed);
    const Shore bank(22, 6, random);
    const Shore island(6, 2.4, random);
    const auto relief = std::make_shared<const Relief>(random);
    return {World([=](const WorldVector& point) {
        const double bearing = std::atan2(point.y(), point.x());
        const double radius = point.head<2>().norm();
        const double water = std::min(bank.radiusTowards(bearing) - radius, radius - island.radiusTowards(bearing));
        return std::min(kBasinCaution * (water + 0.3 * relief->at({point.x() / 2.5, point.y() / 2.5, 0})),
                        5 - point.z());
    })};
}

} // namespace cenote::simulation
