#pragma once

#include <QWidget>

#include "widgets/panels/entry.h"

namespace cenote::widgets {

/// The whole dive as a line to scrub along, with its events above and its dropouts below. Times are seconds from the
/// start of the dive.
class Timeline : public QWidget {
    Q_OBJECT

public:
    struct Times {
        double now = 0;
        double played = 0; ///< Seeking as far as this is quick.
        double duration = 0;
        std::optional<double> seeking;
    };

    Timeline();

    void present(const Times& times);
    void setEntries(std::vector<Entry> entries);
    void setPointed(std::optional<double> time);
    [[nodiscard]] double pixelOf(double time) const;

signals:
    void seekAsked(double time);
    void pointed(std::optional<double> time);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    [[nodiscard]] double timeAt(double pixel) const;
    [[nodiscard]] const Entry* entryAt(QPointF pixel) const;
    void paintEntries(QPainter& painter) const;

    Times times_;
    std::vector<Entry> entries_;
    std::optional<double> pointed_;
};

} // namespace cenote::widgets
