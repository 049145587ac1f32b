#pragma once

#include <QWidget>

#include "render/look.h"
#include "widgets/plan/course.h"

namespace cenote::widgets {

/// A plan's depth against the distance along it, between the mapped floor and ceiling.
class DepthProfile : public QWidget {
    Q_OBJECT

public:
    DepthProfile();

    void present(const Course& course, const render::Look& look);

signals:
    void stepChosen(std::size_t step);

    /// Only the depth differs from the step's own place.
    void stepDragged(std::size_t step, const WorldVector& place, bool first);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    struct Grip {
        std::size_t step;
        WorldVector place; ///< When it was pressed.
        double pressedAt;
        bool moved = false;
    };

    [[nodiscard]] QRectF plot() const;

    /// From distance along and depth.
    [[nodiscard]] QPointF toPixel(QPointF point) const;
    void paintAxes(QPainter& painter) const;
    void paintRock(QPainter& painter) const;

    Course course_;
    render::Look look_;
    std::vector<QPolygonF> legs_; ///< In distance along and depth.
    QSizeF span_{1, 1};
    std::optional<Grip> grip_;
};

} // namespace cenote::widgets
