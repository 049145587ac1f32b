#pragma once

#include "core/dive/vehicle_profile.h"
#include "core/formats/table_layout.h"

/// The kinds of number in Cenote's tables. The limits lie well beyond real use, and keep arithmetic finite.
namespace cenote::formats::quantities {

inline Quantity time() {
    return {{"s", "sec", "secs", "second", "seconds"}, -1e11, 1e11, 6, true};
}

inline Quantity length(double minimum = -dive::kFarthest, double maximum = dive::kFarthest) {
    return {{"m", "metre", "metres", "meter", "meters"}, minimum, maximum, 4};
}

inline Quantity depth() {
    return length(-1000, 12'000);
}

inline Quantity range(double minimum = 0) {
    return length(minimum, 10'000);
}

inline Quantity speed(double minimum = -100, double maximum = 100) {
    return {{"m/s", "mps"}, minimum, maximum, 5};
}

/// The default limits let through a heading that was never wrapped. The last spelling is Windows-1252's degree sign.
inline Quantity angle(double minimum = -1e6, double maximum = 1e6, int decimals = 4) {
    return {{"deg", "degree", "degrees", "°", "\xB0"}, minimum, maximum, decimals};
}

inline Quantity count() {
    return {{}, 0, 1e9, 0};
}

inline Quantity fraction(double minimum = 0) {
    return {{}, minimum, 1, 4};
}

} // namespace cenote::formats::quantities
