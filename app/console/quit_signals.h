#pragma once

#include <QCoreApplication>
#include <QTimer>
#include <atomic>
#include <csignal>

namespace cenote::console {

/// Makes Ctrl-C, a shutdown or a closed terminal end the event loop, so that a vehicle is stopped and its recording
/// finished. The same signal a second time ends the program at once.
class QuitSignals {
public:
    QuitSignals() {
        for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
            // Background jobs and nohup ask for theirs to be ignored.
            if (std::signal(number, note) == SIG_IGN) {
                std::signal(number, SIG_IGN);
            }
        }
        QObject::connect(&watch_, &QTimer::timeout, [] {
            if (noted() != 0) {
                QCoreApplication::exit(kShellStatusOfSignals + noted());
            }
        });
        watch_.start(std::chrono::milliseconds(50));
    }

private:
    static constexpr int kShellStatusOfSignals = 128;

    static std::atomic<int>& noted() {
        static constinit std::atomic<int> number = 0;
        return number;
    }

    static void note(int number) {
        noted() = number;
        std::signal(number, SIG_DFL);
    }

    QTimer watch_;
};

} // namespace cenote::console
