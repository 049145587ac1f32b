#pragma once

#include "core/refine/patches.h"

namespace cenote::refine {

/// One Gauss-Newton step on every station, the calibration and the offset of every patch together. The first station
/// stays where it is.
void adjust(std::vector<Station>& stations, const Patches& patches, const dive::VehicleProfile& vehicle);

} // namespace cenote::refine
