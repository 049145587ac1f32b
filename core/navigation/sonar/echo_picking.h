#pragma once

#include <optional>

#include "core/dive/measurement.h"

namespace cenote::navigation {

/// The range of the wall in one scanning-sonar beam: the leading edge of the strongest echo beyond the transducer's
/// ringing. None if nothing stands clear of the background.
std::optional<double> pickEcho(const dive::ScanReading& scan);

} // namespace cenote::navigation
