#include "core/control/plan_check.h"

#include "core/control/behaviours/behaviour.h"
#include "core/control/executive/parts.h"
#include "core/control/perception/wall_fit.h"
#include "core/control/routes/route_search.h"
#include "core/foundation/error.h"
#include "core/map/ray_casting.h"

namespace cenote::control {
namespace {

/// What speeding up and settling add to a move that ends at rest.
constexpr double kSettlingSeconds = 10;

constexpr double kFarthestWall = 200;
constexpr int kMostWallSteps = 200;

/// Goes through a plan on paper, with the map standing in for the sonar.
class Layout {
public:
    Layout(const dive::VehicleProfile& vehicle, const map::EvidenceGrid& map, const Pose& start, WorldVector home)
        : vehicle_(vehicle),
          map_(map),
          waters_(map, vehicle),
          home_(std::move(home)),
          flown_{start.position},
          heading_(start.attitude.yaw) {}

    Leg legOf(const dive::Step& step) {
        leg_ = {{flown_.back()}};
        try {
            dive::validate(step, vehicle_);
            for (const dive::Step& part : partsOf(step)) {
                std::visit([this](const auto& own) { add(own); }, part);
            }
        } catch (const Error& refusal) {
            leg_.refusal = refusal.what();
        }
        if (const WorldVector span = leg_.path.back() - leg_.path.front(); span.head<2>().norm() > 0.01) {
            leg_.heading = radians(std::atan2(span.y(), span.x()));
        }
        return leg_;
    }

private:
    void add(const dive::Waypoint& waypoint) {
        const WorldVector span = waypoint.place() - here();
        moveThrough({waypoint.place()}, waypoint.speed, vehicle_.handling.clearance);
        const bool travels = span.head<2>().norm() > span.norm() / 2;
        heading_ = waypoint.yaw.value_or(travels ? radians(std::atan2(span.y(), span.x())) : heading_);
    }

    void add(const dive::ApproachWall& approach) {
        const std::optional<WallPatch> wall = wallFrom(here(), approach.bearing);
        if (!wall) {
            leg_.unknownWater = true;
            return;
        }
        angle_ = approach.angle;
        heading_ = wall->facing() + angle_;
        moveThrough({placeOff(*wall, approach.distance, here().z())}, std::nullopt,
                    wallWorkClearance(approach.distance));
    }

    void add(const dive::FollowWall& follow) {
        std::optional<WallPatch> wall = wallFrom(here(), heading_ - angle_);
        wall = wall ? wall : wallFrom(here(), std::nullopt);
        if (!wall) {
            leg_.unknownWater = true;
            wall = WallPatch{here() + directionOf<WorldFrame>(heading_) * waters_.roomy(),
                             directionOf<WorldFrame>(heading_)};
        }
        const double distance = wall->distanceFrom(here());
        const int steps =
            std::clamp(static_cast<int>(std::hypot(follow.right, follow.down) / waters_.stride()), 1, kMostWallSteps);
        std::vector<WorldVector> places;
        for (int step = 1; step <= steps; ++step) {
            const double depth = here().z() + follow.down * step / steps;
            wall->foot += wall->right() * (follow.right / steps);
            const std::optional<WallPatch> next = wallFrom(placeOff(*wall, distance, depth), wall->facing());
            leg_.unknownWater = leg_.unknownWater || !next;
            wall = next ? next : wall;
            places.push_back(placeOff(*wall, distance, depth));
        }
        heading_ = wall->facing() + angle_;
        moveThrough(places, follow.speed, wallWorkClearance(distance));
    }

    void add(const dive::Hold& hold) { leg_.seconds += hold.seconds; }

    void add(const dive::Surface& /*surface*/) {
        moveThrough({{here().x(), here().y(), std::min(here().z(), surfaceDepthOf(vehicle_))}}, std::nullopt,
                    vehicle_.handling.clearance);
    }

    void add(const dive::Return& /*back*/) {
        std::vector<WorldVector> way(flown_.rbegin(), flown_.rend());
        if (vehicle_.handling.tether > 0) {
            way.push_back(home_);
        } else {
            RouteSearch search(waters_, here(), home_, RouteSearch::Rules::of(vehicle_, here(), home_));
            way = search.finish().value_or(std::vector{home_});
        }
        moveThrough(way, std::nullopt, vehicle_.handling.clearance);
    }

    /// A survey is never a part.
    void add(const auto& /*survey*/) {}

    void moveThrough(const std::vector<WorldVector>& places, std::optional<double> speed, double clearance) {
        // A move away from a wall is not marked for beginning beside it. A cell's centre is only so near the true wall.
        const double least = std::min(vehicle_.hullRadius + clearance, waters_.roomAt(here())) - map_.resolution() / 2;
        for (const WorldVector& place : places) {
            const double length = (place - here()).norm();
            const Waters::Passage passage = waters_.along(here(), place);
            if (const double gap = std::max(passage.room - vehicle_.hullRadius, 0.0); passage.room < waters_.roomy()) {
                leg_.clearance = std::min(leg_.clearance.value_or(gap), gap);
            }
            leg_.nearWall = leg_.nearWall || passage.room < std::max(least, vehicle_.hullRadius);
            leg_.unknownWater = leg_.unknownWater || !passage.known;
            leg_.length += length;
            leg_.seconds += length / speed.value_or(vehicle_.handling.speed);
            leg_.path.push_back(place);
            flown_.push_back(place);
        }
        leg_.seconds += kSettlingSeconds;
    }

    [[nodiscard]] double wallWorkClearance(double distance) const {
        return control::wallWorkClearance(distance - vehicle_.hullRadius, vehicle_);
    }

    static WorldVector placeOff(const WallPatch& wall, double distance, double depth) {
        const WorldVector place = wall.foot - directionOf<WorldFrame>(wall.facing()) * distance;
        return {place.x(), place.y(), depth};
    }

    /// Casts a level fan into the map, and finds the wall among those echoes as the pilot would.
    [[nodiscard]] std::optional<WallPatch> wallFrom(const WorldVector& place, std::optional<Angle> bearing) const {
        navigation::Ping ping{.rangeNoise = map_.resolution()};
        for (double turn = bearing ? -60 : -180; turn < (bearing ? 60 : 180); turn += 1.5) {
            const WorldVector direction = directionOf<WorldFrame>(bearing.value_or(Angle()) + degrees(turn));
            if (const std::optional<double> range = map::castRay(map_, place, direction, kFarthestWall)) {
                // The ray stops at the near side of the wall's noisy fringe.
                ping.beams.push_back({.direction = direction,
                                      .range = *range + map_.resolution(),
                                      .outcome = navigation::Beam::Outcome::Wall,
                                      .flat = true});
            }
        }
        Surroundings surroundings(0);
        surroundings.take({}, ping, place, std::nullopt);
        return findWall(surroundings, {place, {.yaw = heading_}}, bearing);
    }

    [[nodiscard]] WorldVector here() const { return flown_.back(); }

    const dive::VehicleProfile& vehicle_;
    const map::EvidenceGrid& map_;
    Waters waters_;
    WorldVector home_;
    std::vector<WorldVector> flown_;
    Angle heading_;
    Angle angle_; ///< To the wall, as last approached.
    Leg leg_;
};

} // namespace

std::vector<Leg> checkPlan(const dive::Plan& plan, const dive::VehicleProfile& vehicle, const map::EvidenceGrid& map,
                           const Pose& start, const WorldVector& home) {
    Layout layout(vehicle, map, start, home);
    std::vector<Leg> legs;
    legs.reserve(plan.steps.size());
    for (const dive::Step& step : plan.steps) {
        legs.push_back(layout.legOf(step));
    }
    return legs;
}

} // namespace cenote::control
