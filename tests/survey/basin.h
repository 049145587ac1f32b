#pragma once

#include "core/map/grid_writer.h"
#include "core/survey/site.h"

namespace cenote::tests {

/// A map as sonar leaves it: a shell of wall, and water that stops short of it. `inside` is a signed distance.
inline map::EvidenceGrid chartedBy(const std::function<double(const WorldVector&)>& inside,
                                   const WorldVector& centre = {}) {
    map::EvidenceGrid grid(0.2);
    map::GridWriter writer(grid);
    const map::Cell middle = grid.cellAt(centre);
    for (int index = 0; index < 100 * 80 * 40; ++index) {
        const map::Cell cell{middle.x + index % 100 - 50, middle.y + index / 100 % 80 - 40, index / 8000};
        const double distance = inside(grid.centreOf(cell) - centre);
        if (std::abs(distance) < 0.2 || distance > 0.4) {
            writer.set(cell, distance > 0.4 ? -8 : 16);
        }
    }
    return grid;
}

/// 12 m from south to north, 8 m from west to east and 5 m deep, open above.
inline double insideBasin(const WorldVector& place) {
    return std::min({6 - std::abs(place.x()), 4 - std::abs(place.y()), 5 - place.z()});
}

/// That basin, with a track down its middle.
inline survey::Site basinSite(const WorldVector& centre = {}) {
    survey::Site site{chartedBy(insideBasin, centre)};
    for (int second = 0; second <= 80; ++second) {
        site.track.push_back({timeAt(second), {centre + WorldVector(0.1 * second - 4, 0, 2.5)}});
    }
    return site;
}

} // namespace cenote::tests
