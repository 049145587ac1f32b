#include "core/simulation/rehearsal.h"

#include <utility>

#include "core/control/routes/waters.h"
#include "core/map/grid_writer.h"
#include "core/map/ray_casting.h"
#include "core/simulation/mission.h"
#include "core/simulation/stock.h"

namespace cenote::simulation {
namespace {

constexpr double kScanningRange = 20;

class MappedRock final : public World::Rock {
public:
    /// Keeps the cells that the pilot takes for rock.
    explicit MappedRock(const map::EvidenceGrid& map) : rock_(map.resolution()) {
        map::GridWriter writer(rock_);
        map.forEachBlock([&](map::Cell corner, const map::Block& block) {
            for (int index = 0; block.hasWall() && index < map::Block::kCells; ++index) {
                if (control::isRock(block.evidence[index])) {
                    writer.add(corner + map::Block::offsetOf(index), map::kSurestWall);
                }
            }
        });
    }

    [[nodiscard]] double clearanceAt(const WorldVector& /*point*/) const override { return 0; }

    [[nodiscard]] std::optional<double> castRay(const WorldVector& origin, const WorldVector& direction,
                                                double reach) const override {
        return map::castRay(rock_, origin, direction, reach);
    }

    /// Cells have no slope, so every echo is heard as if square.
    [[nodiscard]] WorldVector normalAt(const WorldVector& /*origin*/, const WorldVector& direction,
                                       double /*range*/) const override {
        return -direction;
    }

private:
    map::EvidenceGrid rock_;
};

dive::VehicleProfile madeFlyable(dive::VehicleProfile vehicle) {
    if (vehicle.thrusters.empty()) {
        const dive::VehicleProfile stock = stockVehicle(vehicle.beams.empty() ? "bluerov2" : "depthx");
        vehicle.thrusters = stock.thrusters;
        vehicle.body = stock.body;
        vehicle.handling.acceleration = std::min(vehicle.handling.acceleration, stock.handling.acceleration);
    }
    const dive::VehicleProfile::Noise stated = std::exchange(vehicle.noise, {.velocity = 0.001, .yaw = degrees(0.05)});
    vehicle.noise.range = stated.range;
    vehicle.start.spread = 0;
    return vehicle;
}

} // namespace

Rehearsal rehearse(const dive::Plan& plan, const dive::VehicleProfile& vehicle, const map::EvidenceGrid& map,
                   const Pose& start, const WorldVector& home, const formats::Progress& progress) {
    Scenario scenario{.world = World(std::make_shared<const MappedRock>(map)),
                      .vehicle = madeFlyable(vehicle),
                      .plan = plan,
                      .sensing = {.scanningRange = vehicle.beams.empty() ? kScanningRange : 0}};
    scenario.setStart(start);
    Mission mission(std::move(scenario), {.mode = dive::Mode::DeadReckoning},
                    map.empty() ? std::nullopt : std::optional(map));
    mission.flight().setHome(home);
    while (mission.step()) {
        if (progress) {
            progress(mission.description().shareAt(mission.flight().vehicle().now()));
        }
    }
    const Scrapes& scrapes = mission.flight().vehicle().scrapes();
    return {mission.truth(), mission.flight().status().planState == control::PlanState::Finished,
            outcomeOf(mission.flight()), scrapes.nearest, scrapes.collisions > 0};
}

} // namespace cenote::simulation
