#pragma once

#include <functional>

#include "core/navigation/landmarks/joint_gaussian.h"
#include "core/navigation/landmarks/mapper.h"

namespace cenote::navigation {

/// Carries a filter over a leg: any reset, the motion, and the direct observations.
void advance(JointGaussian& filter, const Leg& leg);

/// Corrects a filter of the vehicle alone by a leg's landmarks.
using Correction = std::function<void(JointGaussian& filter, const Leg& leg)>;

/// The Rauch-Tung-Striebel smoother: the state at the end of each leg, given the legs after it too. To bound the
/// memory, it looks at least 8,192 legs ahead, and not always to the end.
std::vector<State> smooth(const Gaussian& start, std::span<const Leg> legs, const Correction& correct);

std::vector<TimedPose> trackOf(std::span<const Leg> legs, std::span<const State> states);

} // namespace cenote::navigation
