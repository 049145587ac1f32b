#include "core/dive/plan.h"

#include <fmt/format.h>

#include "core/foundation/error.h"
#include "core/foundation/overloaded.h"

namespace cenote::dive {
namespace {

using Need = StepField::Need;

constexpr double kDeepest = 11'000;
constexpr double kLongest = 100'000;
constexpr int kMostLines = 1000;

template <class Value>
constexpr bool kIsAngle = std::is_same_v<Value, Angle> || std::is_same_v<Value, std::optional<Angle>>;

template <class Kind, class Value>
StepField field(Value Kind::*member, Need need, Declaration declaration) {
    const auto get = [member](const Step& step) -> std::optional<double> {
        if constexpr (kIsAngle<Value>) {
            const std::optional<Angle> angle = std::get<Kind>(step).*member;
            return angle ? std::optional(angle->degrees()) : std::nullopt;
        } else {
            return std::get<Kind>(step).*member;
        }
    };
    const auto set = [member](Step& step, std::optional<double> value) {
        Value& own = std::get<Kind>(step).*member;
        if (!value) {
            own = Kind{}.*member;
        } else if constexpr (kIsAngle<Value>) {
            own = degrees(*value);
        } else {
            own = *value;
        }
    };
    return {std::move(declaration), need, get, set};
}

template <class Kind>
StepField speedOf() {
    return field(&Kind::speed, Need::Optional,
                 {"speed", "Speed", "m/s", 0.01, 5, "Left out, the vehicle's cruising speed."});
}

/// How many equal gaps, none wider than `spacing`, span `extent`.
int gapsAcross(double extent, double spacing) {
    return static_cast<int>(std::ceil(std::abs(extent) / spacing - 1e-9));
}

void checkDepth(double depth, const VehicleProfile& vehicle) {
    if (depth > vehicle.limits.depth) {
        throw Error(fmt::format("depth {:g} m is below the vehicle's limit of {:g} m", depth, vehicle.limits.depth));
    }
}

void checkLines(double extent, double spacing) {
    if (std::abs(extent) / spacing > kMostLines) {
        throw Error(fmt::format("a spacing of {:g} m makes more than {} lines", spacing, kMostLines));
    }
}

} // namespace

std::vector<FollowWall> SurveyWall::passes() const {
    const int gaps = gapsAcross(down, spacing);
    std::vector<FollowWall> moves{{right, 0, speed}};
    for (int gap = 1; gap <= gaps; ++gap) {
        moves.push_back({0, down / gaps, speed});
        moves.push_back({gap % 2 == 0 ? right : -right, 0, speed});
    }
    return moves;
}

std::vector<Waypoint> SurveyArea::corners() const {
    const int gaps = gapsAcross(width, spacing);
    std::vector<Waypoint> ends;
    for (int line = 0; line <= gaps; ++line) {
        const double across = gaps > 0 ? width * line / gaps : 0;
        for (const int end : {line % 2, 1 - line % 2}) {
            const WorldVector offset = turnBy(bearing) * WorldVector(length * end, across, 0);
            ends.push_back({.north = north + offset.x(), .east = east + offset.y(), .depth = depth, .speed = speed});
        }
    }
    return ends;
}

std::span<const StepKind> stepKinds() {
    // clang-format off
    static const std::vector<StepKind> kinds{
        {"waypoint", "Go to a place, round any rock that is in the way.", Waypoint{}, {
            field(&Waypoint::north, Need::Required, {"north", "North", "m", -kFarthest, kFarthest, "From the origin."}),
            field(&Waypoint::east, Need::Required, {"east", "East", "m", -kFarthest, kFarthest, "From the origin."}),
            field(&Waypoint::depth, Need::Required, {"depth", "Depth", "m", 0, kDeepest, "Of the vehicle's centre."}),
            field(&Waypoint::yaw, Need::Optional, {"yaw", "Yaw", "deg", -360, 360,
                "The heading to arrive with. Left out, the vehicle faces the way that it goes."}),
            speedOf<Waypoint>(),
            field(&Waypoint::spin, Need::Optional, {"spin", "Spin", "deg/s", -180, 180,
                "Turn steadily on the way, which sweeps fixed beams over the walls."})}},
        {"approach-wall", "Move to a distance from a wall, and face it.", ApproachWall{}, {
            field(&ApproachWall::distance, Need::Required, {"distance", "Distance", "m", 0.01, 200,
                "From the vehicle's centre, square to the wall."}),
            field(&ApproachWall::angle, Need::Defaulted, {"angle", "Angle", "deg", -90, 90,
                "The heading, clockwise from facing the wall."}),
            field(&ApproachWall::bearing, Need::Optional, {"bearing", "Bearing", "deg", -360, 360,
                "The compass direction in which the wall lies. Left out, the nearest wall."})}},
        {"follow-wall", "Move along the wall, keeping the distance and the angle.", FollowWall{}, {
            field(&FollowWall::right, Need::Defaulted, {"right", "Right", "m", -kLongest, kLongest,
                "Along the wall, as seen when facing it."}),
            field(&FollowWall::down, Need::Defaulted, {"down", "Down", "m", -kDeepest, kDeepest, "Negative is up."}),
            speedOf<FollowWall>()}},
        {"hold", "Keep the position and the heading.", Hold{}, {
            field(&Hold::seconds, Need::Required, {"seconds", "Time", "s", 0, 1e6, "How long to hold."})}},
        {"survey-wall", "Cover a patch of the wall in level passes, starting from here.", SurveyWall{}, {
            field(&SurveyWall::right, Need::Required, {"right", "Right", "m", -kLongest, kLongest,
                "The patch's width along the wall."}),
            field(&SurveyWall::down, Need::Required, {"down", "Down", "m", -kDeepest, kDeepest,
                "The patch's height; negative is up."}),
            field(&SurveyWall::spacing, Need::Defaulted, {"spacing", "Spacing", "m", 0.05, kLongest,
                "The most between two passes."}),
            speedOf<SurveyWall>()}},
        {"survey-area", "Cover a rectangle in parallel lines, at one depth.", SurveyArea{}, {
            field(&SurveyArea::north, Need::Required, {"north", "North", "m", -kFarthest, kFarthest,
                "Of the first corner."}),
            field(&SurveyArea::east, Need::Required, {"east", "East", "m", -kFarthest, kFarthest,
                "Of the first corner."}),
            field(&SurveyArea::depth, Need::Required, {"depth", "Depth", "m", 0, kDeepest, "Of the vehicle's centre."}),
            field(&SurveyArea::length, Need::Required, {"length", "Length", "m", 0.1, kLongest, "Of each line."}),
            field(&SurveyArea::width, Need::Required, {"width", "Width", "m", -kLongest, kLongest,
                "To the right of the first line; negative is to the left."}),
            field(&SurveyArea::spacing, Need::Defaulted, {"spacing", "Spacing", "m", 0.05, kLongest,
                "The most between two lines."}),
            field(&SurveyArea::bearing, Need::Defaulted, {"bearing", "Bearing", "deg", -360, 360,
                "The compass direction of the first line."}),
            speedOf<SurveyArea>()}},
        {"surface", "Fly upward, away from walls. A ceiling stops it.", Surface{}, {}},
        {"return", "Go back to where the dive began, through known water.", Return{}, {}},
    };
    // clang-format on
    return kinds;
}

const StepKind& kindOf(const Step& step) {
    return stepKinds()[step.index()];
}

void validate(const Step& step, const VehicleProfile& vehicle) {
    for (const StepField& own : kindOf(step).fields) {
        if (const std::optional<double> value = own.get(step)) {
            own.check(*value);
        }
    }
    std::visit(Overloaded{[&](const Waypoint& waypoint) { checkDepth(waypoint.depth, vehicle); },
                          [&](const ApproachWall& approach) {
                              if (approach.distance <= vehicle.hullRadius) {
                                  throw Error(
                                      fmt::format("at a distance of {:g} m the hull, of radius {:g} m, would "
                                                  "touch the wall",
                                                  approach.distance, vehicle.hullRadius));
                              }
                          },
                          [](const SurveyWall& survey) { checkLines(survey.down, survey.spacing); },
                          [&](const SurveyArea& survey) {
                              checkDepth(survey.depth, vehicle);
                              checkLines(survey.width, survey.spacing);
                          },
                          [](const auto&) {}},
               step);
}

void validate(const Plan& plan, const VehicleProfile& vehicle) {
    if (plan.steps.empty() || plan.steps.size() > Plan::kMostSteps) {
        throw Error(fmt::format("a plan must have from 1 to {} steps, not {}", Plan::kMostSteps, plan.steps.size()));
    }
    for (std::size_t index = 0; index < plan.steps.size(); ++index) {
        try {
            validate(plan.steps[index], vehicle);
        } catch (const Error& error) {
            throw Error(fmt::format("step {} ({}): {}", index + 1, kindOf(plan.steps[index]).name, error.what()));
        }
    }
}

} // namespace cenote::dive
