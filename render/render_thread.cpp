#include "render/render_thread.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QThread>

#include "render/scene/scene.h"

namespace cenote::render {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// How long the scene must stand still before it is drawn again in full detail.
constexpr auto kStillness = 250ms;

/// The time that one picture may spend on meshing, and on drawing.
struct Allowance {
    Clock::duration meshing;
    DetailGovernor governor;
};

QSurfaceFormat sceneFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setOption(QSurfaceFormat::DeprecatedFunctions); // Wide lines.
    return format;
}

} // namespace

RenderThread::RenderThread()
    : surface_(std::make_unique<QOffscreenSurface>()), thread_(QThread::create(&RenderThread::work, this)) {
    surface_->setFormat(sceneFormat());
}

RenderThread::~RenderThread() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    wake_.notify_one();
    thread_->wait();
}

void RenderThread::draw(Shot shot) {
    {
        const std::scoped_lock lock(mutex_);
        std::swap(latest_, shot);
        ++asked_;
    }
    if (asked_ == 1) {
        surface_->create();
        thread_->start();
    }
    wake_.notify_one();
}

void RenderThread::work() {
    QOpenGLContext context;
    context.setFormat(sceneFormat());
    if (!context.create() || context.format().version() < sceneFormat().version() ||
        !context.makeCurrent(surface_.get())) {
        QMetaObject::invokeMethod(
            this, [this] { emit failed(tr("The 3D view needs OpenGL 3.2, which this display does not offer.")); });
        return;
    }
    Scene scene;
    drawUntilStopped(scene);
}

void RenderThread::drawUntilStopped(Scene& scene) {
    Allowance steering{6ms, DetailGovernor(45ms)};
    Allowance watching{400ms, DetailGovernor(130ms)};
    std::size_t taken = 0;
    bool wholeMap = true;
    bool finest = true;
    Clock::time_point rested;
    while (true) {
        std::unique_lock lock(mutex_);
        const auto wanted = [&] { return stopping_ || asked_ != taken || !wholeMap; };
        wake_.wait_until(lock, rested, [&] { return stopping_ || (wanted() && latest_.steered); });
        if (finest) {
            wake_.wait(lock, wanted);
        }
        const bool still = !wake_.wait_for(lock, kStillness, wanted);
        if (stopping_) {
            return;
        }
        const bool fresh = std::exchange(taken, asked_) != asked_;
        const Shot shot = latest_;
        lock.unlock();

        Allowance& allowance = shot.steered ? steering : watching;
        const int level = still ? 0 : allowance.governor.level();
        wholeMap = scene.mesh(shot, Clock::now() + allowance.meshing);
        const Clock::time_point began = Clock::now();
        Picture picture = scene.draw(shot, Detail::atLevel(level, shot.pixelRatio));
        const Clock::duration drawing = Clock::now() - began;
        if (fresh) {
            allowance.governor.record(drawing);
        }
        finest = level == 0;
        // In software rendering, drawing without a pause would leave no processor for navigation.
        rested = Clock::now() + (still || !wholeMap ? 0ms : drawing);
        QMetaObject::invokeMethod(this, [this, picture = std::move(picture), taken, finest] {
            picture_ = picture;
            shown_ = taken;
            finest_ = finest;
            emit drawn();
        });
    }
}

} // namespace cenote::render
