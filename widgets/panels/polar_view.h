#pragma once

#include <QImage>
#include <QWidget>

#include "core/dive/measurement.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {

/// A scanning sonar's latest sweep, bow up, with the picked echoes and a range and bearing cursor.
class PolarView : public QWidget {
    Q_OBJECT

public:
    PolarView();

    /// Beams come oldest first, with angles from the bow. `echoes` has the range picked in each.
    void present(std::vector<dive::ScanReading> beams, std::vector<std::optional<double>> echoes, Units units);

    /// Empty without a cursor.
    [[nodiscard]] QString cursorText() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Spot {
        double range = 0;
        Angle bearing;
    };

    [[nodiscard]] double radius() const { return std::min(width(), height()) / 2.0 - 6; }
    [[nodiscard]] QPointF pixelOf(Spot spot) const;
    void setSpot(std::optional<Spot> spot);
    void paintScale(QPainter& painter) const;

    std::vector<dive::ScanReading> beams_;
    std::vector<std::optional<double>> echoes_;
    double reach_ = 1;
    Units units_;
    std::optional<Spot> cursor_;
    QImage image_; ///< Null when it must be made again.
};

} // namespace cenote::widgets
