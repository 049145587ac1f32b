#pragma once

#include "core/dive/measurement.h"

/// The limits of the dive tables, for measurements that come from anywhere else.
namespace cenote::formats {

bool isPlausible(Time time);
bool isPlausible(const dive::Reading& reading);

} // namespace cenote::formats
