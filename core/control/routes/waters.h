#pragma once

#include "core/dive/vehicle_profile.h"
#include "core/map/evidence_grid.h"

namespace cenote::control {

/// A map, as it bears on where one vehicle can go.
class Waters {
public:
    /// What lies along a straight line.
    struct Passage {
        double room = 0;   ///< The least from the line to rock, up to roomy().
        bool known = true; ///< All of it is known to be open.
    };

    Waters(const map::EvidenceGrid& map, const dive::VehicleProfile& vehicle);

    /// From `place` to the nearest mapped rock, up to `reach`. A cell that one stray echo could have marked is no rock.
    [[nodiscard]] double roomAt(const WorldVector& place, double reach) const;
    [[nodiscard]] double roomAt(const WorldVector& place) const { return roomAt(place, roomy()); }

    /// Whether beams have passed through the water that the hull would fill. They are thin, so it takes only some of
    /// it.
    [[nodiscard]] bool isKnown(const WorldVector& place) const;

    [[nodiscard]] Passage along(const WorldVector& from, const WorldVector& to) const;

    /// The room below which a way is blocked, and that beyond which more is no better.
    [[nodiscard]] double tight() const { return hullRadius_ + clearance_ / 2; }
    [[nodiscard]] double roomy() const { return hullRadius_ + 1.5 * clearance_; }

    /// The distance between places worth telling apart.
    [[nodiscard]] double stride() const { return std::max({tight() * 2 / 3, map_.resolution(), 0.2}); }

private:
    [[nodiscard]] double roomInBlock(map::Cell corner, const WorldVector& place, double reach) const;

    map::EvidenceGrid map_;
    double hullRadius_;
    double clearance_;
};

/// Whether a cell's evidence is more than one stray echo could have given.
constexpr bool isRock(map::Evidence evidence) {
    return evidence > map::kHit;
}

} // namespace cenote::control
