#pragma once

#include "core/navigation/filter/beam_scores.h"
#include "core/navigation/filter/family.h"
#include "core/navigation/scan/scan_window.h"

namespace cenote::navigation {

/// Compares a ping with the local planes of a family's walls. One robust fit serves the whole family: it gives a
/// likelihood that is quadratic in the placement, which moves and weighs each particle in constant time.
/// Returns one column, for the family at its best placement. While the map is too young to show planes, lone echoes
/// serve.
BeamScores weighByPlanes(Family& family, const Ping& ping, bool mapIsYoung);

/// Matches a whole scan to a family's walls, by where its echoes end. Round that match, the likelihood of the ping's
/// own echoes is taken as Gaussian, which moves and weighs each particle and fills in their rows of `scores`. The
/// motion model stands alone if the match fails, and along a corridor, where that Gaussian holds no information.
void weighByScan(Family& family, const FormedScan& scan, const Ping& ping, bool mapIsYoung, BeamScores& scores);

/// The paper's weightings: by the range of a ray cast in the map, and by the evidence where each echo falls.
/// They return a column for each particle.
BeamScores weighByRange(const Family& family, const Ping& ping);
BeamScores weighByCorrelation(const Family& family, const Ping& ping);

} // namespace cenote::navigation
