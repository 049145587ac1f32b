#pragma once

#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "core/dive/vehicle_profile.h"

/// What a vehicle is to do. stepKinds() gives each field's meaning, unit and limits.
namespace cenote::dive {

struct Waypoint {
    double north = 0;
    double east = 0;
    double depth = 0;
    std::optional<Angle> yaw;
    std::optional<double> speed;
    std::optional<Angle> spin; ///< In a second.

    [[nodiscard]] WorldVector place() const { return {north, east, depth}; }
    bool operator==(const Waypoint&) const = default;
};

struct ApproachWall {
    double distance = 2;
    Angle angle;
    std::optional<Angle> bearing;

    bool operator==(const ApproachWall&) const = default;
};

struct FollowWall {
    double right = 0;
    double down = 0;
    std::optional<double> speed;

    bool operator==(const FollowWall&) const = default;
};

struct Hold {
    double seconds = 30;

    bool operator==(const Hold&) const = default;
};

struct SurveyWall {
    double right = 10;
    double down = 4;
    double spacing = 2;
    std::optional<double> speed;

    /// Level passes to and fro, with a move down between them.
    [[nodiscard]] std::vector<FollowWall> passes() const;
    bool operator==(const SurveyWall&) const = default;
};

struct SurveyArea {
    double north = 0;
    double east = 0;
    double depth = 0;
    double length = 20;
    double width = 10;
    double spacing = 5;
    Angle bearing;
    std::optional<double> speed;

    /// The ends of its lines, in the order flown.
    [[nodiscard]] std::vector<Waypoint> corners() const;
    bool operator==(const SurveyArea&) const = default;
};

struct Surface {
    bool operator==(const Surface&) const = default;
};

struct Return {
    bool operator==(const Return&) const = default;
};

using Step = std::variant<Waypoint, ApproachWall, FollowWall, Hold, SurveyWall, SurveyArea, Surface, Return>;

struct Plan {
    static constexpr std::size_t kMostSteps = 10'000;

    std::vector<Step> steps;

    bool operator==(const Plan&) const = default;
};

/// One value of one kind of step. Its accessors take only steps of that kind.
struct StepField : Declaration {
    enum class Need {
        Required,  ///< A file must give it.
        Defaulted, ///< Left out, it has the value of the kind's blank step.
        Optional,  ///< It can have no value at all.
    };

    Need need = Need::Required;
    std::function<std::optional<double>(const Step&)> get;
    std::function<void(Step&, std::optional<double>)> set; ///< Does not check the value.
};

struct StepKind {
    std::string_view name; ///< As written after `do`.
    std::string_view help;
    Step blank;
    std::vector<StepField> fields;
};

/// In the order of Step's alternatives.
std::span<const StepKind> stepKinds();
const StepKind& kindOf(const Step& step);

/// Throws an Error that gives the cause unless this vehicle can do the step.
void validate(const Step& step, const VehicleProfile& vehicle);

/// Throws an Error that names the first step that this vehicle cannot do, and the cause.
void validate(const Plan& plan, const VehicleProfile& vehicle);

} // namespace cenote::dive
