#pragma once

#include <cstdint>

#include "core/foundation/random.h"

namespace cenote::simulation {

/// What random numbers are for. The values are far from any count, so that no key equals one of an estimator's.
enum class Stream : std::uint64_t {
    Shape = 0x51A1ULL << 48U,
    Errors,
    Navigation,
    Sonar,
    Hull,
    Inertial,
    Scan,
    Fish,
    Targets,
    Beacons,
    Sound
};

inline Random randomFor(Stream stream, int seed, std::uint64_t step = 0) {
    return {static_cast<std::uint64_t>(stream), static_cast<std::uint64_t>(seed), step};
}

} // namespace cenote::simulation
