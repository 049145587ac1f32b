#pragma once

#include <cmath>

namespace cenote {

/// The largest of 1, 2 and 5 times a power of ten that is at most `limit`.
inline double roundStep(double limit) {
    const double power = std::pow(10.0, std::floor(std::log10(limit)));
    if (limit >= 5 * power) {
        return 5 * power;
    }
    return limit >= 2 * power ? 2 * power : power;
}

} // namespace cenote
