#include "core/control/routes/waters.h"

#include <bit>

namespace cenote::control {
namespace {

using map::Block;
using map::Cell;

/// Of 27 places in and round the hull, how many must be known water.
constexpr int kLeastKnown = 5;

/// A longer line is looked at in longer steps.
constexpr double kMostSteps = 4000;

} // namespace

Waters::Waters(const map::EvidenceGrid& map, const dive::VehicleProfile& vehicle)
    : map_(map), hullRadius_(vehicle.hullRadius), clearance_(vehicle.handling.clearance) {}

double Waters::roomAt(const WorldVector& place, double reach) const {
    const WorldVector extent(reach, reach, reach);
    const Cell lowest = Block::cornerOf(map_.cellAt(place - extent));
    const Cell highest = map_.cellAt(place + extent);
    for (Cell corner = lowest; corner.z <= highest.z; corner.z += Block::kSide) {
        for (corner.y = lowest.y; corner.y <= highest.y; corner.y += Block::kSide) {
            for (corner.x = lowest.x; corner.x <= highest.x; corner.x += Block::kSide) {
                reach = roomInBlock(corner, place, reach);
            }
        }
    }
    return reach;
}

double Waters::roomInBlock(Cell corner, const WorldVector& place, double reach) const {
    const double side = map_.resolution();
    const Eigen::Array3d inCells = (place - map_.centreOf(corner)).array() / side;
    double least = std::pow(reach / side, 2);
    if ((inCells - inCells.max(0).min(Block::kSide - 1)).square().sum() >= least) {
        return reach;
    }
    const Block* block = map_.blockAt(corner);
    if (block == nullptr || !block->hasWall()) {
        return reach;
    }
    for (int layer = 0; layer < Block::kSide; ++layer) {
        for (std::uint64_t bits = block->occupied[layer]; bits != 0; bits &= bits - 1) {
            const int index = layer * 64 + std::countr_zero(bits);
            if (isRock(block->evidence[index])) {
                const Cell cell = Block::offsetOf(index);
                least = std::min(least, (inCells - Eigen::Array3d(cell.x, cell.y, cell.z)).square().sum());
            }
        }
    }
    return std::min(reach, std::sqrt(least) * side);
}

bool Waters::isKnown(const WorldVector& place) const {
    const double step = std::max(hullRadius_, map_.resolution());
    int known = 0;
    for (const double down : {0.0, -step, step}) {
        for (const double east : {0.0, -step, step}) {
            for (const double north : {0.0, -step, step}) {
                known += map_.at(map_.cellAt(place + WorldVector(north, east, down))) < 0 ? 1 : 0;
            }
        }
        if (known >= kLeastKnown) {
            return true;
        }
    }
    return false;
}

Waters::Passage Waters::along(const WorldVector& from, const WorldVector& to) const {
    const auto steps = static_cast<int>(std::clamp(std::ceil((to - from).norm() / stride()), 1.0, kMostSteps));
    Passage passage{roomy()};
    bool wasKnown = true;
    for (int step = 0; step <= steps; ++step) {
        const WorldVector place = from + (to - from) * step / steps;
        passage.room = roomAt(place, passage.room);
        // One place between beams is no gap in the map.
        const bool known = isKnown(place);
        passage.known = passage.known && (known || wasKnown);
        wasKnown = known;
    }
    return passage;
}

} // namespace cenote::control
