#include "tests/bench/missions/passage.h"

#include <map>
#include <queue>

#include "core/map/block.h"

namespace cenote::bench {
namespace {

/// From `start` to the place that is dearest to reach, where a metre costs more the nearer it is to rock.
std::vector<WorldVector> wayToFarEnd(const simulation::World& cave, const WorldVector& start, double room) {
    struct Node {
        double room = 0;
        double cost = std::numeric_limits<double>::infinity();
        double length = 0;
        map::Cell parent;
    };
    const auto placeOf = [&](map::Cell cell) { return start + WorldVector(cell.x, cell.y, cell.z) * (room / 2); };
    std::map<map::Cell, Node> nodes{{{}, {room, 0}}};
    using Candidate = std::pair<double, map::Cell>;
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> open;
    map::Cell farthest;
    for (open.emplace(); !open.empty();) {
        const auto [cost, cell] = open.top();
        open.pop();
        const Node here = nodes[cell];
        farthest = here.length > nodes[farthest].length ? cell : farthest;
        for (int neighbour = 0; neighbour < 27 && cost == here.cost; ++neighbour) {
            const map::Cell next = cell + map::Cell{neighbour % 3 - 1, neighbour / 3 % 3 - 1, neighbour / 9 - 1};
            const auto [entry, isNew] = nodes.try_emplace(next);
            Node& node = entry->second;
            node.room = isNew ? cave.clearanceAt(placeOf(next)) : node.room;
            const double length = (placeOf(next) - placeOf(cell)).norm();
            if (const double through = cost + length / std::pow(node.room, 3);
                node.room >= room && through < node.cost) {
                node = {node.room, through, here.length + length, cell};
                open.emplace(through, next);
            }
        }
    }
    std::vector<WorldVector> way;
    for (map::Cell cell = farthest; cell != map::Cell(); cell = nodes[cell].parent) {
        way.push_back(placeOf(cell));
    }
    way.push_back(start);
    std::ranges::reverse(way);
    return way;
}

} // namespace

std::vector<WorldVector> passageThrough(const simulation::World& cave, const WorldVector& inside, double room,
                                        double step) {
    const std::vector<WorldVector> way = wayToFarEnd(cave, wayToFarEnd(cave, inside, room).back(), room);
    std::vector<WorldVector> places;
    // The very ends are corners, where nobody would stop.
    for (const WorldVector& place : way) {
        const bool inCorner = std::min((place - way.front()).norm(), (place - way.back()).norm()) < 2 * room;
        if (!inCorner && (places.empty() || (place - places.back()).norm() >= step)) {
            places.push_back(place);
        }
    }
    return places;
}

} // namespace cenote::bench
