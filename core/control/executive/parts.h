#pragma once

#include "core/dive/plan.h"

namespace cenote::control {

/// A survey's lines, or else the step itself.
inline std::vector<dive::Step> partsOf(const dive::Step& step) {
    const auto asSteps = [](const auto& parts) { return std::vector<dive::Step>(parts.begin(), parts.end()); };
    if (const auto* wall = std::get_if<dive::SurveyWall>(&step)) {
        return asSteps(wall->passes());
    }
    if (const auto* area = std::get_if<dive::SurveyArea>(&step)) {
        return asSteps(area->corners());
    }
    return {step};
}

} // namespace cenote::control
