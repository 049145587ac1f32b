#pragma once

#include <QWidget>

#include "core/navigation/snapshot.h"

namespace cenote::widgets {

/// What the particle budget buys and costs: particles weighed and effective, the time in each step, and memory.
class LoadMeter : public QWidget {
    Q_OBJECT

public:
    LoadMeter();
    void present(const navigation::FilterLoad& load);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    [[nodiscard]] std::array<std::pair<QString, QString>, 4> totals() const;
    void paintSteps(QPainter& painter) const;

    navigation::FilterLoad load_;
};

} // namespace cenote::widgets
