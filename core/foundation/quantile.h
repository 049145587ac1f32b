#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <vector>

namespace cenote {

/// The value that has this share of the others below it, from 0 up to but not including 1. There must be a value.
template <class Value>
Value quantileOf(std::vector<Value> values, double share) {
    assert(!values.empty());
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(static_cast<double>(values.size()) * share);
    std::ranges::nth_element(values, place);
    return *place;
}

} // namespace cenote
