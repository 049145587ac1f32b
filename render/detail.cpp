#include "render/detail.h"

#include <algorithm>
#include <array>

namespace cenote::render {

Detail Detail::atLevel(int level, double screenRatio) {
    // Drawing at double density and scaling down smooths the edges.
    const std::array<Detail, kCoarsest + 1> levels{
        {{std::max(screenRatio, 2.0), 1}, {screenRatio, 1}, {1, 2}, {1, 4}, {0.7, 4}, {0.5, 8}}};
    return levels.at(level);
}

void DetailGovernor::record(Seconds taken) {
    constexpr int kMostPatience = 64;
    slowRun_ = taken > allowance_ ? slowRun_ + 1 : 0;
    quickRun_ = taken < allowance_ * 0.35 ? quickRun_ + 1 : 0;
    if (slowRun_ >= 2 && level_ < Detail::kCoarsest) {
        ++level_;
        slowRun_ = 0;
        patience_ = std::min(2 * patience_, kMostPatience);
    } else if (quickRun_ >= patience_ && level_ > 0) {
        --level_;
        quickRun_ = 0;
    }
}

} // namespace cenote::render
