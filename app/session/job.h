#pragma once

#include <QObject>
#include <atomic>
#include <functional>
#include <list>
#include <thread>

#include "core/formats/progress.h"

namespace cenote::session {

/// Runs one piece of long work at a time away from the owner's thread. Starting another cancels the first, and the
/// outcome of cancelled work is dropped.
class Job : public QObject {
    Q_OBJECT

public:
    /// Runs on the owner's thread once the work has succeeded.
    using Completion = std::function<void()>;

    /// Runs on another thread. Its `progress` throws once the job is cancelled.
    using Work = std::function<Completion(const formats::Progress& progress)>;

    void start(const QString& title, Work work);
    void cancel();
    [[nodiscard]] bool busy() const { return busy_; }

signals:
    void started(const QString& title);
    void progressed(double share);
    void ended();
    void failed(const QString& reason);

private:
    struct Run {
        std::atomic<bool> over = false;
        std::jthread thread;
    };

    void perform(const Work& work, const std::stop_token& stop);
    void tellOwner(const std::stop_token& stop, std::function<void()> news);

    bool busy_ = false;
    std::list<Run> runs_; ///< Cancelled ones wind down here, so that nothing waits for them.
};

} // namespace cenote::session
