#pragma once

#include <QWidget>
#include <span>

#include "core/geometry/frames.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {

/// Channels against time, one above another. Times are seconds from the start of the dive.
class PlotView : public QWidget {
    Q_OBJECT

public:
    struct Channel {
        QString label;
        std::string unit;
        bool downward = false; ///< Larger values are drawn lower.
        bool shown = false;
        std::vector<double> values;  ///< NaN in a gap.
        std::optional<double> limit; ///< Always in view, as a dashed line.
    };

    explicit PlotView(std::vector<Channel> channels);

    [[nodiscard]] const std::vector<Channel>& channels() const { return channels_; }
    void setShown(std::size_t channel, bool shown);

    [[nodiscard]] std::size_t sampleCount() const { return times_.size(); }
    void clear();

    /// `values` has one entry for each channel.
    void append(double time, const WorldVector& position, std::span<const std::optional<double>> values);

    /// Samples later than `now`, left from before a seek, are drawn faintly.
    void present(double now, double duration, Units units);

    /// Puts the cursor at a time, or back on the present.
    void point(std::optional<double> time);

    /// The value written beside a channel: that at the cursor.
    [[nodiscard]] QString valueText(const Channel& channel) const;

signals:
    void pointed(std::optional<double> time, const std::optional<WorldVector>& position);
    void seekAsked(double time);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    [[nodiscard]] QRectF field() const { return QRectF(rect()).adjusted(116, 2, -48, -18); }
    [[nodiscard]] double span() const { return std::min(zoomedSpan_, duration_); }
    [[nodiscard]] double pixelOf(double time) const {
        return field().left() + (time - from_) / span() * field().width();
    }
    [[nodiscard]] double timeAt(double pixel) const;
    [[nodiscard]] std::size_t samplesBy(double time) const;
    [[nodiscard]] std::optional<std::size_t> cursorSample() const;
    void zoom(double factor, double about);
    void paintAxis(QPainter& painter) const;
    void paintLane(QPainter& painter, const Channel& channel, const QRectF& lane) const;

    std::vector<Channel> channels_;
    std::vector<double> times_;
    std::vector<WorldVector> positions_;
    double now_ = 0;
    double duration_ = 1;
    double from_ = 0;
    double zoomedSpan_ = std::numeric_limits<double>::infinity();
    std::optional<double> cursor_;
    Units units_;
};

} // namespace cenote::widgets
