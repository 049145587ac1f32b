#include "core/survey/site.h"

#include "core/map/grid_writer.h"

namespace cenote::survey {

Box everywhere() {
    constexpr double kBeyondAnyMap = 1e12;
    return {Eigen::Vector3d::Constant(-kBeyondAnyMap), Eigen::Vector3d::Constant(kBeyondAnyMap)};
}

Site cropped(const Site& site, const Box& box) {
    Site part{map::EvidenceGrid(site.grid.resolution()), site.origin, site.places, site.track};
    std::erase_if(part.places, [&](const Place& place) { return !box.contains(place.position.plain()); });
    std::erase_if(part.track, [&](const TimedPose& at) { return !box.contains(at.pose.position.plain()); });
    map::GridWriter writer(part.grid);
    site.grid.forEachBlock([&](map::Cell corner, const map::Block& block) {
        for (int index = 0; index < map::Block::kCells; ++index) {
            const map::Cell cell = corner + map::Block::offsetOf(index);
            if (block.evidence[index] != 0 && box.contains(site.grid.centreOf(cell).plain())) {
                writer.set(cell, block.evidence[index]);
            }
        }
    });
    return part;
}

bool isSlab(const map::EvidenceGrid& grid) {
    const std::optional<map::CellBox> box = grid.bounds();
    return box &&
           6 * (box->highest.z - box->lowest.z) <
               std::max(box->highest.x - box->lowest.x, box->highest.y - box->lowest.y) &&
           box->highest.z - box->lowest.z < 4 * map::Block::kSide;
}

} // namespace cenote::survey
