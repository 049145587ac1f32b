#pragma once

#include <QPainter>
#include <cmath>
#include <optional>

namespace cenote::widgets {

/// Joins points from left to right with one upright stroke for each column of pixels, however many fall in it. A level
/// of NaN leaves a gap.
class Trace {
public:
    Trace(QPainter& painter, double thickness) : painter_(painter), thickness_(thickness) {}

    void add(QPointF point, const QColor& colour) {
        if (std::isnan(point.y())) {
            finish();
            last_.reset();
            return;
        }
        const QPointF from = last_.value_or(point);
        for (int column = static_cast<int>(from.x()) + 1; column <= point.x(); ++column) {
            const double level = std::lerp(from.y(), point.y(), (column - from.x()) / (point.x() - from.x()));
            reach(level);
            finish();
            column_ = column;
            reach(level);
        }
        column_ = static_cast<int>(point.x());
        colour_ = colour;
        reach(point.y());
        last_ = point;
    }

    void finish() {
        if (top_ <= bottom_) {
            painter_.fillRect(QRectF(column_, top_ - thickness_ / 2, 1, bottom_ - top_ + thickness_), colour_);
        }
        top_ = std::numeric_limits<double>::max();
        bottom_ = -top_;
    }

private:
    void reach(double level) {
        top_ = std::min(top_, level);
        bottom_ = std::max(bottom_, level);
    }

    QPainter& painter_;
    double thickness_;
    std::optional<QPointF> last_;
    QColor colour_;
    int column_ = 0;
    double top_ = std::numeric_limits<double>::max();
    double bottom_ = -top_;
};

} // namespace cenote::widgets
