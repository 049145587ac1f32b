#include "app/cli/interruption.h"

#include <atomic>
#include <csignal>

#include "core/foundation/error.h"

namespace cenote::cli {
namespace {

std::atomic<int> notedSignal = 0;

void noteSignal(int number) {
    notedSignal = number;
    std::signal(number, SIG_DFL);
}

} // namespace

void deferInterruptions() {
    for (const int number : {SIGINT, SIGTERM}) {
        // A shell has its background jobs ignore Ctrl-C.
        if (std::signal(number, noteSignal) == SIG_IGN) {
            std::signal(number, SIG_IGN);
        }
    }
}

void throwIfInterrupted() {
    if (notedSignal != 0) {
        throw Error("interrupted");
    }
}

bool takeInterruption() {
    return notedSignal.exchange(0) != 0;
}

void dieIfInterrupted() {
    if (notedSignal != 0) {
        std::raise(notedSignal);
    }
}

} // namespace cenote::cli
