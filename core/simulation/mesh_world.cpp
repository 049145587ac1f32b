#include <fmt/format.h>

#include "core/foundation/random.h"
#include "core/simulation/mesh_rock.h"

namespace cenote::simulation {
namespace {

constexpr int kPlacesTried = 20'000;

/// Has rock below it and on every side, or else lies between the open surface and a floor that is no cave's roof. A
/// mesh has no inside to tell by.
bool isInBasin(const World& world, const WorldVector& place) {
    const auto meetsRock = [&](const WorldVector& direction, double reach = dive::kFarthest) {
        return world.castRay(place, direction, reach).has_value();
    };
    const bool walled = meetsRock({1, 0, 0}) && meetsRock({-1, 0, 0}) && meetsRock({0, 1, 0}) && meetsRock({0, -1, 0});
    const WorldVector down(0, 0, 1);
    const std::optional<double> floor = world.castRay(place, down, dive::kFarthest);
    const auto isOnRoof = [&] {
        return world.castRay(place + down * (*floor + 0.1), down, dive::kFarthest).has_value();
    };
    return floor && (walled || (!meetsRock(-down, place.z()) && !isOnRoof()));
}

/// Roofed water before open, so as not to start on top of a cave; then enough room; then the shallowest.
std::optional<WorldVector> findStart(const MeshRock& mesh, const dive::VehicleProfile& vehicle) {
    const double enough = vehicle.hullRadius + 2 * vehicle.handling.clearance;
    Random random{0};
    std::optional<WorldVector> best;
    std::tuple<bool, double, double> bestMerit;
    for (int tried = 0; tried < kPlacesTried; ++tried) {
        const Eigen::Vector3d shares{random.uniform(), random.uniform(), random.uniform()};
        const WorldVector place(mesh.bounds.min() + mesh.bounds.sizes().cwiseProduct(shares));
        if (place.z() < vehicle.hullRadius || !isInBasin(mesh.world, place)) {
            continue;
        }
        const double room = mesh.world.clearanceAt(place);
        const bool roofed = mesh.world.castRay(place, {0, 0, -1}, dive::kFarthest).has_value();
        const std::tuple merit(roofed, std::min(room, enough), -place.z());
        if (room > vehicle.hullRadius && (!best || merit > bestMerit)) {
            best = place;
            bestMerit = merit;
        }
    }
    return best;
}

} // namespace

void moveIntoMesh(Scenario& scenario, const MeshPlacement& placement) {
    const MeshRock mesh = loadMesh(placement);
    Pose start = scenario.start();
    const bool fits =
        isInBasin(mesh.world, start.position) && mesh.world.clearanceAt(start.position) > scenario.vehicle.hullRadius;
    if (!fits) {
        const std::optional<WorldVector> place = findStart(mesh, scenario.vehicle);
        if (!place) {
            throw Error(fmt::format(
                "{}: holds no water with room for a hull of {:g} m radius. It spans depths from "
                "{:.1f} to {:.1f} m; check its up axis, offset and scale",
                placement.path.string(), scenario.vehicle.hullRadius, mesh.bounds.min().z(), mesh.bounds.max().z()));
        }
        start.position = *place;
        scenario.setStart(start);
        scenario.plan = {};
        scenario.warnings.push_back(fmt::format(
            "{}: the start is not in its water, and has moved to {:.1f} m north, {:.1f} m east, {:.1f} m deep",
            placement.path.string(), place->x(), place->y(), place->z()));
    }
    if (scenario.plan.steps.empty()) {
        for (const double turn : {120, 240, 360}) {
            const WorldVector& place = start.position;
            scenario.plan.steps.emplace_back(
                dive::Waypoint{place.x(), place.y(), place.z(), (start.attitude.yaw + degrees(turn)).wrapped()});
        }
    }
    scenario.world = mesh.world;
    scenario.route.reset();
}

} // namespace cenote::simulation
