#pragma once

#include <functional>

namespace cenote::formats {

/// Told the share of some work that is done, from 0 to 1. It may throw to cancel the work.
using Progress = std::function<void(double)>;

} // namespace cenote::formats
