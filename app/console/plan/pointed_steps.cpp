#include "app/console/plan/pointed_steps.h"

#include "core/map/ray_casting.h"

namespace cenote::console {
namespace {

double toCentimetres(double metres) {
    return std::round(metres * 100) / 100 + 0.0;
}

Angle bearingOf(const render::WallFace& wall) {
    return degrees(std::round(radians(std::atan2(-wall.normal.y(), -wall.normal.x())).compassDegrees()));
}

/// The water between the wall and whatever faces it, as far as matters.
double roomBefore(const render::WallFace& wall, const map::EvidenceGrid& map) {
    constexpr double kAmple = 400;
    const double clear = 3 * map.resolution();
    return clear + map::castRay(map, wall.point + wall.normal * clear, wall.normal, kAmple).value_or(kAmple);
}

/// The usual one, unless the hull needs more or the passage has less.
double standoffFrom(const render::WallFace& wall, const dive::VehicleProfile& vehicle, const map::EvidenceGrid& map) {
    const double wanted = std::max(dive::ApproachWall().distance, vehicle.hullRadius + 0.5);
    return toCentimetres(std::min(wanted, roomBefore(wall, map) / 2));
}

} // namespace

dive::Step movedTo(dive::Step step, const WorldVector& place) {
    std::visit(
        [&](auto& own) {
            if constexpr (requires { own.north; }) {
                own.north = toCentimetres(std::clamp(place.x(), -dive::kFarthest, dive::kFarthest));
                own.east = toCentimetres(std::clamp(place.y(), -dive::kFarthest, dive::kFarthest));
                own.depth = toCentimetres(std::max(place.z(), 0.0));
            }
        },
        step);
    return step;
}

std::vector<dive::Step> stepsToApproach(const render::WallFace& wall, const dive::VehicleProfile& vehicle,
                                        const map::EvidenceGrid& map) {
    const double standoff = standoffFrom(wall, vehicle, map);
    const double openWater = std::max(standoff, vehicle.hullRadius + vehicle.handling.clearance) + 1;
    const WorldVector before = wall.point + wall.normal * std::min(openWater, roomBefore(wall, map) / 2);
    return {movedTo(dive::Waypoint{.yaw = bearingOf(wall)}, before),
            dive::ApproachWall{.distance = standoff, .bearing = bearingOf(wall)}};
}

std::vector<dive::Step> stepsToFollow(const render::WallFace& from, const render::WallFace& to,
                                      const dive::VehicleProfile& vehicle, const map::EvidenceGrid& map) {
    const WorldVector chord = to.point - from.point;
    const Angle halfBend = (bearingOf(to) - bearingOf(from)).wrapped() * 0.5;
    const double arc = chord.head<2>().norm() * (halfBend == Angle() ? 1 : halfBend.radians() / halfBend.sin());
    const WorldVector right = directionOf<WorldFrame>(bearingOf(from) + halfBend + degrees(90));
    std::vector<dive::Step> steps = stepsToApproach(from, vehicle, map);
    steps.emplace_back(dive::FollowWall{toCentimetres(std::copysign(arc, chord.dot(right))), toCentimetres(chord.z())});
    return steps;
}

std::vector<dive::Step> stepsToSurvey(const render::WallFace& from, const render::WallFace& to,
                                      const dive::VehicleProfile& vehicle, const map::EvidenceGrid& map) {
    std::vector<dive::Step> steps = stepsToFollow(from, to, vehicle, map);
    const auto diagonal = std::get<dive::FollowWall>(steps.back());
    const bool level = std::abs(diagonal.down) < 2 * map.resolution();
    steps.back() = dive::SurveyWall{diagonal.right, level ? dive::SurveyWall().down : diagonal.down};
    return steps;
}

dive::Step surveyBetween(const WorldVector& from, const WorldVector& to) {
    constexpr double kSmallest = 0.5;
    const WorldVector span = to - from;
    const bool northerly = std::abs(span.x()) >= std::abs(span.y());
    const double forward = northerly ? span.x() : span.y();
    const Angle bearing = degrees((northerly ? 0 : 90) + (forward < 0 ? 180 : 0));
    const double width = toCentimetres(span.dot(directionOf<WorldFrame>(bearing + degrees(90))));
    return movedTo(
        dive::SurveyArea{.length = toCentimetres(std::max(std::abs(forward), kSmallest)),
                         .width = width,
                         .spacing = std::clamp(std::ceil(std::abs(width) / 3), kSmallest, dive::SurveyArea().spacing),
                         .bearing = bearing},
        from);
}

} // namespace cenote::console
