#pragma once

#include <QPainter>
#include <QWidget>

#include "core/survey/drawing.h"

namespace cenote::widgets {

/// As large as fits in `place`, in colours for white paper.
void paintDrawing(QPainter& painter, const QRectF& place, const survey::Drawing& drawing);

/// A drawing on a sheet of paper.
class DrawingView : public QWidget {
public:
    explicit DrawingView(survey::Drawing drawing);

    [[nodiscard]] const survey::Drawing& drawing() const { return drawing_; }
    [[nodiscard]] QSize sizeHint() const override { return {720, 560}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    survey::Drawing drawing_;
};

} // namespace cenote::widgets
