#pragma once

#include <string>

#include "app/cli/mapping.h"

namespace cenote::cli {

double peakMemoryMb();

/// The text of summary.json, which docs/formats.md lays out.
std::string summarise(const Mapping& mapping, double wallSeconds);

} // namespace cenote::cli
