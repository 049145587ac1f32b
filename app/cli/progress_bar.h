#pragma once

#include <chrono>
#include <string>

#include "core/formats/progress.h"

namespace cenote::cli {

/// Shows on standard error how far a stage of work has come. On a terminal it is a bar that is drawn again in place;
/// in a log it is a line every few seconds. Work that ends quickly shows nothing.
class ProgressBar {
public:
    explicit ProgressBar(std::string label);
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    /// `share` runs from 0 to 1. Throws an Error if the user has interrupted the program.
    void show(double share);

    /// Calls show(), and must not outlive the bar.
    formats::Progress callback() {
        return [this](double share) { show(share); };
    }

private:
    using Clock = std::chrono::steady_clock;

    std::string label_;
    bool onTerminal_;
    bool drawn_ = false;
    Clock::time_point started_ = Clock::now();
    Clock::time_point shown_ = started_;
};

} // namespace cenote::cli
