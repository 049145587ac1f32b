#pragma once

#include <QObject>
#include <condition_variable>
#include <memory>
#include <mutex>

#include "render/picture.h"

class QOffscreenSurface;

namespace cenote::render {

class Scene;

/// Meshes and draws on a thread of its own, off screen, so that no map can stall the interface. Detail gives way while
/// shots keep coming, and returns when they stop. Calls and signals belong to the interface thread.
class RenderThread : public QObject {
    Q_OBJECT

public:
    RenderThread();
    ~RenderThread() override;

    /// Replaces any shot that has not been begun.
    void draw(Shot shot);

    /// The latest picture. Its image is null before the first.
    [[nodiscard]] const Picture& picture() const { return picture_; }

    /// Whether picture() is of the last shot, with the whole map.
    [[nodiscard]] bool caughtUp() const { return shown_ == asked_ && picture_.wholeMap; }

    /// Whether it is also in full detail.
    [[nodiscard]] bool finished() const { return caughtUp() && finest_; }

signals:
    void drawn();
    void failed(const QString& reason);

private:
    void work();
    void drawUntilStopped(Scene& scene);

    std::unique_ptr<QOffscreenSurface> surface_;
    std::unique_ptr<QThread> thread_;
    Picture picture_;
    std::size_t shown_ = 0;
    bool finest_ = false;

    // Written on the interface thread, under the mutex.
    std::mutex mutex_;
    std::condition_variable wake_;
    Shot latest_;
    std::size_t asked_ = 0;
    bool stopping_ = false;
};

} // namespace cenote::render
