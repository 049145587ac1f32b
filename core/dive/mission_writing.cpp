#include "core/dive/mission.h"
#include "core/dive/mission_limits.h"
#include "core/foundation/overloaded.h"

namespace cenote::dive {
namespace {

using Command = MissionItem::Command;
using Frame = MissionItem::Frame;

class MissionWriter {
public:
    explicit MissionWriter(const VehicleProfile& vehicle) : vehicle_(vehicle) {}

    void add(const Step& step, std::size_t number) {
        const auto lose = [&](const std::string& loss) { losses.add(number, loss); };
        std::visit(Overloaded{[&](const Waypoint& waypoint) {
                                  addWaypoint(waypoint);
                                  if (waypoint.spin) {
                                      lose("a mission cannot spin, so the spin is left out");
                                  }
                              },
                              [&](const SurveyArea& survey) {
                                  std::ranges::for_each(survey.corners(), [&](auto& end) { addWaypoint(end); });
                                  lose("the survey becomes plain waypoints");
                              },
                              [&](const Hold& hold) {
                                  addOrder(Command::Delay, {hold.seconds, -1, -1, -1});
                              },
                              [&](const Surface&) {
                                  items.push_back({Command::Land, Frame::AboveHome});
                              },
                              [&](const Return&) {
                                  addOrder(Command::ReturnToLaunch, {});
                                  lose("an autopilot returns in a straight line, not through known water");
                              },
                              [&](const auto&) { lose("a mission has no wall work, so it is left out"); }},
                   step);
    }

    std::vector<MissionItem> items;
    Losses losses;

private:
    void addOrder(Command command, const std::array<double, 4>& parameters) {
        items.push_back({command, Frame::NoPosition, parameters});
    }

    void addWaypoint(const Waypoint& waypoint) {
        constexpr double kGroundSpeed = 1;
        checkReach(std::hypot(waypoint.north, waypoint.east), "the origin");
        if (const double speed = waypoint.speed.value_or(vehicle_.handling.speed); speed != speed_) {
            addOrder(Command::ChangeSpeed, {kGroundSpeed, speed, -1, 0});
            speed_ = speed;
        }
        // ArduSub ignores a waypoint's own yaw.
        if (waypoint.yaw) {
            addOrder(Command::Yaw, {waypoint.yaw->compassDegrees(), 0, 0, 0});
        }
        const GeoPoint place = toGeographic(*vehicle_.start.origin, waypoint.place());
        items.push_back({Command::Waypoint,
                         Frame::AboveHome,
                         {},
                         place.latitude.degrees(),
                         place.longitude.degrees(),
                         0 - waypoint.depth});
    }

    const VehicleProfile& vehicle_;
    std::optional<double> speed_;
};

} // namespace

Mission toMission(const Plan& plan, const VehicleProfile& vehicle, Warnings& lost) {
    if (!vehicle.start.origin) {
        throw Error(
            "a mission is in latitude and longitude, so the vehicle profile must give start.latitude and "
            "start.longitude");
    }
    validate(plan, vehicle);
    MissionWriter writer(vehicle);
    for (std::size_t index = 0; index < plan.steps.size(); ++index) {
        try {
            writer.add(plan.steps[index], index + 1);
        } catch (const Error& error) {
            throw Error(fmt::format("step {} ({}): {}", index + 1, kindOf(plan.steps[index]).name, error.what()));
        }
    }
    if (writer.items.empty()) {
        throw Error("every step is wall work, which a mission cannot hold");
    }
    writer.losses.report("step", lost);
    return {.home = toGeographic(*vehicle.start.origin, {vehicle.start.north, vehicle.start.east, 0}),
            .items = std::move(writer.items)};
}

} // namespace cenote::dive
