#pragma once

#include "core/refine/stations.h"

namespace cenote::refine {

/// An echo, and how it lies on its patch of wall.
struct Contact {
    std::size_t station = 0;
    std::size_t beam = 0;
    std::size_t patch = 0;
    WorldVector normal;
    WorldVector arm;     ///< From the station.
    double distance = 0; ///< Along the normal.
    double variance = 0;
};

/// The wall as small curved patches, fitted to the echoes where the stations now put them.
struct Patches {
    /// A patch is `coarseness` times as wide as the range noise calls for. Wide ones take in both copies of a wall that
    /// was drawn twice.
    Patches(const std::vector<Station>& stations, double coarseness);

    /// The median distance of all echoes from the wall, where one that is on no patch is far off. None if most are.
    [[nodiscard]] std::optional<double> medianDistance() const;

    std::size_t count = 0;
    std::size_t echoes = 0;
    std::vector<Contact> contacts; ///< In the order of their stations.
};

} // namespace cenote::refine
