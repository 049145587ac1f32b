#pragma once

#include <chrono>

namespace cenote::render {

/// How finely a picture is drawn.
struct Detail {
    static constexpr int kCoarsest = 5;

    /// Level 0 is the finest.
    static Detail atLevel(int level, double screenRatio);

    double pixelRatio = 1;
    int cellsPerVertex = 1;
};

/// Finds the finest level of detail that can be drawn within a time.
class DetailGovernor {
public:
    using Seconds = std::chrono::duration<double>;

    explicit DetailGovernor(Seconds allowance) : allowance_(allowance) {}

    [[nodiscard]] int level() const { return level_; }

    /// Notes what a picture at level() took.
    void record(Seconds taken);

private:
    Seconds allowance_;
    int level_ = 1;
    int slowRun_ = 0;
    int quickRun_ = 0;
    int patience_ = 4; ///< The quick pictures needed to try a finer level. It grows, so that detail does not flicker.
};

} // namespace cenote::render
