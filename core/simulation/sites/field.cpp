#include "core/foundation/error.h"
#include "core/simulation/sites/sites.h"
#include "core/simulation/streams.h"

namespace cenote::simulation {
namespace {

constexpr double kFloorDepth = 25;
constexpr double kSurveyDepth = 10;

/// Of the lines' spacing: how far targets lie beyond the outer lines.
constexpr double kMargin = 0.25;

dive::Plan tourOf(const Field& field) {
    if (2 * (field.side / field.spacing + 2) * field.laps > dive::Plan::kMostSteps) {
        throw Error("the field's survey has too many lines for a plan; widen field.spacing, or fly fewer laps");
    }
    dive::Plan tour;
    for (int lap = 0; lap < field.laps; ++lap) {
        const bool isTurned = field.path == Field::Path::Alternating && lap % 2 == 1;
        const dive::SurveyArea area{
            .depth = kSurveyDepth, .length = field.side, .width = field.side, .spacing = field.spacing};
        for (dive::Waypoint corner : area.corners()) {
            if (isTurned) {
                std::swap(corner.north, corner.east);
            }
            tour.steps.emplace_back(corner);
        }
    }
    tour.steps.emplace_back(dive::Waypoint{.depth = kSurveyDepth});
    return tour;
}

} // namespace

std::span<const dive::Parameter<Field>> fieldParameters() {
    // clang-format off
    static const std::vector<dive::Parameter<Field>> parameters{
        {&Field::side, {"field.side", "Side", "m", 10, 20'000, "The length of a survey line, and the width of them all."}},
        {&Field::targets, {"field.targets", "Targets", "", 0, 100'000, "How many point targets lie on the floor."}},
        {&Field::transponders, {"field.transponders", "Transponders", "", 0, 64,
            "How many stand in a ring about the middle."}},
        {&Field::spacing, {"field.spacing", "Spacing", "m", 5, 20'000, "Between survey lines, at the most."}},
        {&Field::laps, {"field.laps", "Laps", "", 1, 200, "How many times the square is surveyed."}},
        {&Field::path, {.key = "field.path", .label = "Path",
            .help = "Whether every lap is the same, or every other runs across.", .choices = {"repeating", "alternating"}}},
    };
    // clang-format on
    return parameters;
}

Site fieldSite(const Field& field, int seed) {
    Site site{World([](const WorldVector& point) { return kFloorDepth - point.z(); }), tourOf(field)};
    Random random = randomFor(Stream::Shape, seed);
    const double margin = kMargin * std::min(field.spacing, field.side);
    for (int target = 0; target < field.targets; ++target) {
        const double north = random.uniform(-margin, field.side + margin);
        const double east = random.uniform(-margin, field.side + margin);
        site.targets.emplace_back(north, east, kFloorDepth);
    }
    const WorldVector middle(field.side / 2, field.side / 2, kFloorDepth);
    for (int transponder = 0; transponder < field.transponders; ++transponder) {
        const Angle way = degrees(360 * (transponder + random.uniform(0, 0.5)) / field.transponders);
        site.transponders.push_back(middle + directionOf<WorldFrame>(way) * (field.side * random.uniform(0.4, 0.7)));
    }
    return site;
}

} // namespace cenote::simulation
