#include "render/scene/scene.h"

#include <list>
#include <mutex>

#include <vtkCamera.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkUnsignedCharArray.h>

#include "render/layers/layers.h"
#include "render/scene/map_drawing.h"
#include "render/scene/sketch_drawing.h"

namespace cenote::render {
namespace {

/// VTK has global state, and each view draws on its own thread.
std::unique_lock<std::mutex> lockVtk() {
    static std::mutex mutex;
    return std::unique_lock(mutex);
}

void aim(vtkCamera& camera, const Viewpoint& view, const Extent& extent) {
    const WorldVector eye = drawingEye(extent, view);
    camera.SetFocalPoint(view.target.data());
    camera.SetPosition(eye.data());
    camera.SetViewUp(view.up().data());
    camera.SetViewAngle(view.fieldOfView.degrees());
    camera.SetParallelProjection(static_cast<vtkTypeBool>(view.parallel));
    camera.SetParallelScale(view.distance * view.spread());
    camera.SetClippingRange(view.distance / 50, 3 * (view.target - eye).norm() + reachOf(extent, view));
}

} // namespace

struct Scene::Parts {
    vtkRenderer& rendererOf(Stratum stratum) { return *strata.at(static_cast<std::size_t>(stratum)); }

    vtkNew<vtkGenericOpenGLRenderWindow> window;
    vtkNew<vtkCamera> camera;
    std::array<vtkNew<vtkRenderer>, 4> strata;
    MapDrawing walls{rendererOf(Stratum::Walls), Layer::Map};
    MapDrawing water{rendererOf(Stratum::Walls), Layer::Water};
    std::list<SketchDrawing> sketches;
    vtkNew<vtkUnsignedCharArray> pixels;
};

Scene::Scene() {
    const auto lock = lockVtk();
    parts_ = std::make_unique<Parts>();
    vtkGenericOpenGLRenderWindow& window = *parts_->window;
    window.SetIsCurrent(true);
    window.SetSupportsOpenGL(1);
    window.SetIsDirect(1);
    window.SetOwnContext(0);
    window.SetMultiSamples(0);
    window.SetFrameBlitModeToNoBlit();
    window.SwapBuffersOff();
    window.SetReadyForRendering(true);
    window.OpenGLInitContext();
    window.OpenGLInitState();

    window.SetNumberOfLayers(static_cast<int>(parts_->strata.size()));
    int layer = 0;
    for (const vtkNew<vtkRenderer>& renderer : parts_->strata) {
        renderer->SetLayer(layer++);
        renderer->SetActiveCamera(parts_->camera);
        renderer->SetBackgroundAlpha(1);
        window.AddRenderer(renderer);
    }
    parts_->rendererOf(Stratum::AmongWalls).PreserveDepthBufferOn();
    for (const SketchedLayer& sketched : sketchedLayers()) {
        parts_->sketches.emplace_back(parts_->rendererOf(sketched.stratum));
    }
}

Scene::~Scene() {
    const auto lock = lockVtk();
    parts_->window->Finalize();
    parts_.reset();
}

bool Scene::mesh(const Shot& shot, std::chrono::steady_clock::time_point deadline) {
    const auto lock = lockVtk();
    const bool wholeWalls = parts_->walls.mesh(shot, deadline);
    wholeMap_ = parts_->water.mesh(shot, deadline) && wholeWalls;
    return wholeMap_;
}

Picture Scene::draw(const Shot& shot, const Detail& detail) {
    const auto lock = lockVtk();
    Picture picture{shot, {}, measureExtent(shot.content, shot.look, parts_->walls.boxes()), wholeMap_};
    parts_->walls.show(shot, picture.extent, detail);
    parts_->water.show(shot, picture.extent, detail);
    auto drawing = parts_->sketches.begin();
    for (const SketchedLayer& sketched : sketchedLayers()) {
        const bool shown = shot.look.shows(sketched.layer) && shot.content.has(sketched.layer);
        (drawing++)->show(shown ? sketched.sketch(shot, picture.extent) : Sketch(), shot.viewpoint.target,
                          detail.pixelRatio);
    }
    const QColor background = shot.look.background();
    parts_->rendererOf(Stratum::Walls).SetBackground(background.redF(), background.greenF(), background.blueF());
    aim(*parts_->camera, shot.viewpoint, picture.extent);

    const QSize size = (shot.viewpoint.size * detail.pixelRatio).toSize().expandedTo({1, 1});
    vtkRenderWindow& window = *parts_->window;
    window.SetSize(size.width(), size.height());
    window.Render();
    window.GetRGBACharPixelData(0, 0, size.width() - 1, size.height() - 1, /*front=*/0, parts_->pixels);
    picture.image = QImage(parts_->pixels->GetPointer(0), size.width(), size.height(), QImage::Format_RGBX8888)
                        .mirrored()
                        .convertToFormat(QImage::Format_RGB32);
    if (detail.pixelRatio > shot.pixelRatio) {
        picture.image = picture.image.scaled((shot.viewpoint.size * shot.pixelRatio).toSize(), Qt::IgnoreAspectRatio,
                                             Qt::SmoothTransformation);
    }
    return picture;
}

} // namespace cenote::render
