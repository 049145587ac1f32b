#pragma once

#include <QElapsedTimer>
#include <QWidget>

#include "render/camera.h"
#include "render/render_thread.h"
#include "widgets/view/annotations.h"

namespace cenote::widgets {

/// The 3D view. It shows the pictures of a RenderThread, writes on them, and turns gestures into camera moves.
class SceneView : public QWidget {
    Q_OBJECT

public:
    SceneView();

    [[nodiscard]] const render::Content& content() const { return content_; }
    void setContent(render::Content content);
    [[nodiscard]] const render::Look& look() const { return look_; }
    void setLook(const render::Look& look);
    void setPins(std::vector<Pin> pins);

    /// A fitted camera keeps the plan in view too.
    void setCourse(const Course& course);
    void setPilot(const std::optional<control::Status>& pilot);

    // Lines of help at the foot of the view; empty for none. A prompt says what the next click is for.
    void setPrompt(const QString& text);
    void setDrivingHelp(const QString& text);

    /// Rings the place that another panel's cursor points at.
    void setPointed(const std::optional<WorldVector>& place);

    [[nodiscard]] const render::Camera& camera() const { return camera_; }
    void setCameraMode(render::CameraMode mode);
    void fit();

    /// Keeps the scene from shifting under the pointer as the plan grows.
    void holdCamera() { camera_.hold(); }

    /// While placing, the next click is the operator's word on where the vehicle is.
    void setPlacing(bool placing);

    [[nodiscard]] const render::RenderThread& renderer() const { return renderer_; }
    [[nodiscard]] const Annotations& annotations() const { return annotations_; }

    /// The picture with its instruments and marks, without buttons or cursor.
    [[nodiscard]] QImage exportedPicture() const;

    [[nodiscard]] QSize sizeHint() const override { return {800, 500}; }

signals:
    void drawn();
    void failed(const QString& reason);
    void cameraModeChanged(render::CameraMode mode);
    void placingChanged(bool placing);

    /// A drag gives the heading too.
    void placed(const WorldVector& position, std::optional<Angle> heading);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void redraw();
    void takePicture();
    void refit();
    void steer(const std::function<void()>& move);
    void paintPicture(QPainter& painter, const Annotations& annotations) const;
    [[nodiscard]] std::optional<WorldVector> levelWithVehicle(QPointF pixel) const;
    void findCursor();
    void place(QPointF from, QPointF to);

    render::Content content_;
    render::Look look_;
    render::Camera camera_;
    Annotations annotations_;
    QString failure_;
    std::optional<QPointF> pointer_;
    QElapsedTimer sinceSteered_;
    render::Viewpoint askedViewpoint_;
    render::RenderThread renderer_;
};

} // namespace cenote::widgets
