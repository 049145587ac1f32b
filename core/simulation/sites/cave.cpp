#include <algorithm>
#include <memory>

#include "core/simulation/sites/relief.h"
#include "core/simulation/sites/sites.h"
#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

/// The larger of two clearances, which joins two bodies of water, with the edge rounded over `width`.
double joinSmoothly(double first, double second, double width) {
    const double overlap = std::max(width - std::abs(first - second), 0.0);
    return std::max(first, second) + overlap * overlap / (4 * width);
}

double bellCurve(double offset, double width) {
    const double spread = 1 + offset * offset / (width * width);
    return 1 / (spread * spread);
}

/// In any direction.
WorldVector levelOffset(double shortest, double longest, Random& random) {
    const double length = random.uniform(shortest, longest);
    return directionOf<WorldFrame>(degrees(random.uniform(0, 360))) * length;
}

/// A sinkhole: a narrow mouth, a dome, a waist and a lower hall, over a mound of fallen rock.
class Shaft {
public:
    explicit Shaft(Random& random)
        : relief_(random),
          domeDepth_(random.uniform(40, 60)),
          waistDepth_(random.uniform(95, 120)),
          lean_(levelOffset(4, 9, random)),
          mound_(levelOffset(5, 15, random)) {}

    [[nodiscard]] double clearanceAt(const WorldVector& point) const {
        const double depth = point.z();
        const double radius = 55 - 17 * bellCurve(depth + 4, 24) + 8 * bellCurve(depth - domeDepth_, 40) -
                              11 * bellCurve(depth - waistDepth_, 26);
        const WorldVector axis = lean_ * std::sin(depth / 35);
        const double bays = 7 * relief_.at(point.cwiseQuotient(Eigen::Vector3d(38, 38, 70)));
        const double flutes = 2.2 * relief_.at(point.cwiseQuotient(Eigen::Vector3d(10, 10, 32)));
        const double ledges = 1.6 * relief_.at(point.cwiseQuotient(Eigen::Vector3d(55, 55, 6)));
        const double wall = radius + bays + flutes + ledges - (point - axis).head<2>().norm();

        const double boulders = 1.5 * relief_.at(point.plain() / 7);
        const double floor = 201 - 13 * bellCurve((point - mound_).head<2>().norm(), 32) + boulders - depth;
        return -joinSmoothly(-wall, -floor, 12);
    }

private:
    Relief relief_;
    double domeDepth_;
    double waistDepth_;
    WorldVector lean_;
    WorldVector mound_;
};

/// A winding ring, of which one part lies in the shaft's open water.
class TunnelLoop {
public:
    explicit TunnelLoop(Random& random)
        : relief_(random),
          towardsShaft_(degrees(random.uniform(0, 360))),
          centre_(directionOf<WorldFrame>(towardsShaft_) * -random.uniform(74, 82)),
          radius_(random.uniform(52, 58)),
          depth_(random.uniform(158, 168)),
          phases_{random.uniform(0, 7), random.uniform(0, 7), random.uniform(0, 7)} {}

    /// A point on the centre line, `round` from the part that is nearest the shaft's axis.
    [[nodiscard]] WorldVector middleAt(Angle round) const { return middleTowards(towardsShaft_ + round); }

    [[nodiscard]] double clearanceAt(const WorldVector& point) const {
        const WorldVector outwards = point - centre_;
        const WorldVector middle = middleTowards(radians(std::atan2(outwards.y(), outwards.x())));
        const double radius = 4.6 + 0.45 * relief_.at(point.plain() / 14) + 0.45 * relief_.at(point.plain() / 3.5);
        return radius - (point - middle).norm();
    }

    /// Whether the tunnel is too far above or below to shape the rock at this depth.
    [[nodiscard]] bool isFarFrom(double depth) const { return std::abs(depth - depth_) > kRise + 15; }

private:
    static constexpr double kRise = 7;

    [[nodiscard]] WorldVector middleTowards(Angle bearing) const {
        const auto wave = [&](int count, double phase) { return std::sin(count * bearing.radians() + phase); };
        const double radius = radius_ + 5 * wave(3, phases_[0]) + 2 * wave(7, phases_[1]);
        return centre_ +
               WorldVector(radius * bearing.cos(), radius * bearing.sin(), depth_ + kRise * wave(2, phases_[2]));
    }

    Relief relief_;
    Angle towardsShaft_;
    WorldVector centre_;
    double radius_;
    double depth_;
    std::array<double, 3> phases_;
};

struct Cave {
    explicit Cave(Random random) : shaft(random), tunnel(random) {}

    [[nodiscard]] double clearanceAt(const WorldVector& point) const {
        // The bumps make the parts' clearances change faster than a true distance does.
        constexpr double kCaution = 0.6;
        const double inShaft = shaft.clearanceAt(point);
        return kCaution * (tunnel.isFarFrom(point.z()) ? inShaft : joinSmoothly(inShaft, tunnel.clearanceAt(point), 6));
    }

    Shaft shaft;
    TunnelLoop tunnel;
};

dive::Plan downRoundAndHome(const TunnelLoop& tunnel) {
    constexpr Angle kSpin = degrees(5);
    constexpr double kStepDegrees = 6;
    const double depth = tunnel.middleAt({}).z();
    dive::Plan plan{{dive::Waypoint{.depth = depth, .spin = kSpin}}};
    for (double round = 3 * kStepDegrees; round <= 360 - 3 * kStepDegrees; round += kStepDegrees) {
        const WorldVector place = tunnel.middleAt(degrees(round));
        plan.steps.emplace_back(dive::Waypoint{place.x(), place.y(), place.z()});
    }
    plan.steps.emplace_back(dive::Waypoint{4, 4, depth});
    plan.steps.emplace_back(dive::Return());
    return plan;
}

} // namespace

Site caveSite(int seed) {
    const auto cave = std::make_shared<const Cave>(randomFor(Stream::Shape, seed));
    return {World([cave](const WorldVector& point) { return cave->clearanceAt(point); }),
            downRoundAndHome(cave->tunnel)};
}

} // namespace cenote::simulation
