#include "app/cli/progress_bar.h"

#include <algorithm>
#include <cstdlib>

#include <fmt/format.h>
#include <unistd.h>

#include "app/cli/interruption.h"
#include "app/cli/messages.h"

namespace cenote::cli {
namespace {

using namespace std::chrono_literals;

constexpr int kBarWidth = 30;
constexpr std::string_view kEraseLine = "\r\033[K";

bool canRedraw() {
    const char* terminal = std::getenv("TERM");
    return ::isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

/// Empty until there is enough to go by.
std::string timeLeft(double share, std::chrono::duration<double> spent) {
    if (share < 0.02 || spent < 1s) {
        return {};
    }
    const long seconds = std::lround(spent.count() * (1 - share) / share);
    return fmt::format("  {}:{:02} left", seconds / 60, seconds % 60);
}

} // namespace

ProgressBar::ProgressBar(std::string label) : label_(std::move(label)), onTerminal_(canRedraw()) {}

ProgressBar::~ProgressBar() {
    if (drawn_) {
        std::cerr << kEraseLine;
    }
}

void ProgressBar::show(double share) {
    throwIfInterrupted();
    const Clock::time_point now = Clock::now();
    if (now - shown_ < (onTerminal_ ? 100ms : 5000ms)) {
        return;
    }
    shown_ = now;
    share = std::clamp(share, 0.0, 1.0);
    const std::string figures = fmt::format("{:3.0f} %{}", 100 * share, timeLeft(share, now - started_));
    if (onTerminal_) {
        const std::string filled(static_cast<std::size_t>(share * kBarWidth), '#');
        std::cerr << fmt::format("{}{} [{:-<{}}] {}", kEraseLine, label_, filled, kBarWidth, figures);
        drawn_ = true;
    } else {
        tell(fmt::format("{} {}", label_, figures));
    }
}

} // namespace cenote::cli
