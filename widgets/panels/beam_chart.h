#pragma once

#include <QWidget>

#include "core/dive/vehicle_profile.h"
#include "core/navigation/snapshot.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {

/// An array of pencil beams: a bar for each one's range, over a sign of its health.
class BeamChart : public QWidget {
    Q_OBJECT

public:
    BeamChart();
    void present(const std::vector<dive::PencilBeam>& array, const std::vector<navigation::BeamView>& ping,
                 Units units);

    /// Of the beam under the cursor, or else of the whole array.
    [[nodiscard]] QString summary() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    [[nodiscard]] QRectF chart() const { return QRectF(rect()).adjusted(50, 10, -12, -46); }
    [[nodiscard]] int count() const { return static_cast<int>(beams_.size()); }
    void select(int index);
    void paintBar(QPainter& painter, int index, double reach) const;

    std::vector<navigation::BeamView> beams_; ///< In the array's order.
    Units units_;
    int selected_ = -1;
};

} // namespace cenote::widgets
