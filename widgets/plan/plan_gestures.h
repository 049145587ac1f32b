#pragma once

#include "widgets/view/scene_view.h"

class QMouseEvent;

namespace cenote::widgets {

/// Picks out of the view's mouse events those that are about plans: clicks, and drags of a step's marker. The rest
/// still move the camera.
class PlanGestures : public QObject {
    Q_OBJECT

public:
    explicit PlanGestures(SceneView& view);

    /// The place at `pixel` that is level with `reference`. Seen from the side, where that would be a guess, it is the
    /// one that is as far from the eye.
    [[nodiscard]] std::optional<WorldVector> placeAt(QPointF pixel, const WorldVector& reference) const;

    /// Whose marker is there, if the plan is being edited.
    [[nodiscard]] std::optional<std::size_t> stepAt(QPointF pixel) const;

signals:
    /// Neither comes at the end of a drag.
    void clicked(QPointF pixel);
    void menuAsked(QPointF pixel);

    void stepPressed(std::size_t step);

    /// With Shift, only the depth changes.
    void stepDragged(std::size_t step, const WorldVector& place, bool first);

    void escaped();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Grip {
        std::size_t step;
        WorldVector place; ///< When it was pressed.
    };

    // Each returns whether the view is to be kept from the event.
    bool press(const QMouseEvent& event);
    bool move(const QMouseEvent& event);
    bool release(const QMouseEvent& event);

    [[nodiscard]] const render::Viewpoint& viewpoint() const { return view_.renderer().picture().shot.viewpoint; }

    SceneView& view_;
    std::optional<QPointF> pressed_;
    bool dragging_ = false;
    bool doubled_ = false; ///< A double click counts once.
    std::optional<Grip> grip_;
};

} // namespace cenote::widgets
