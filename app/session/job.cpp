#include "app/session/job.h"

#include "app/session/priority.h"
#include "core/foundation/error.h"

namespace cenote::session {

void Job::start(const QString& title, Work work) {
    cancel();
    runs_.remove_if([](const Run& run) { return run.over.load(); });
    busy_ = true;
    emit started(title);
    Run& run = runs_.emplace_back();
    run.thread = std::jthread([this, &run, work = std::move(work)](const std::stop_token& stop) {
        yieldToInterface();
        perform(work, stop);
        run.over = true;
    });
}

void Job::cancel() {
    if (std::exchange(busy_, false)) {
        runs_.back().thread.request_stop();
        emit ended();
    }
}

void Job::perform(const Work& work, const std::stop_token& stop) {
    double told = 0;
    const auto progress = [&](double share) {
        if (stop.stop_requested()) {
            throw Error("Cancelled");
        }
        if (share >= told + 0.01) {
            told = share;
            tellOwner(stop, [this, share] { emit progressed(share); });
        }
    };
    Completion outcome;
    try {
        outcome = work(progress);
    } catch (const std::exception& error) {
        outcome = [this, reason = QString::fromUtf8(error.what())] { emit failed(reason); };
    }
    tellOwner(stop, [this, outcome = std::move(outcome)] {
        busy_ = false;
        emit ended();
        outcome();
    });
}

void Job::tellOwner(const std::stop_token& stop, std::function<void()> news) {
    QMetaObject::invokeMethod(this, [stop, news = std::move(news)] {
        if (!stop.stop_requested()) {
            news();
        }
    });
}

} // namespace cenote::session
