#pragma once

#include <array>
#include <filesystem>

#include "core/dive/settings.h"

namespace cenote::bench {

inline constexpr std::array kFeatureMethods{dive::Method::Ekf, dive::Method::Dsm, dive::Method::DsmMultipass,
                                            dive::Method::Cts};

/// Prints how honest each feature method's ellipse is over simulated fields, from that seed on.
void measureConsistency(int firstSeed, int runs);

/// Prints the cost of a step at 110 and at 1,200 features, and plots it against time as an SVG file.
void measureCost(int hours, const std::filesystem::path& plot);

} // namespace cenote::bench
