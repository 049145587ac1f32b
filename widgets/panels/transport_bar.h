#pragma once

#include <QComboBox>
#include <QLabel>

#include "widgets/panels/timeline.h"

namespace cenote::widgets {

/// The replay's buttons, speed, timeline and clock.
class TransportBar : public QWidget {
    Q_OBJECT

public:
    struct Actions {
        QList<QAction*> beforePlay;
        QAction* play;
        QList<QAction*> afterPlay;
        QList<QAction*> atEnd;
    };

    explicit TransportBar(const Actions& actions);

    [[nodiscard]] Timeline& timeline() const { return *timeline_; }

    /// An infinite speed is as fast as possible.
    void present(const Timeline::Times& times, double speed);

    /// A live dive has no speed to choose.
    void setLive(bool live) { speed_->setVisible(!live); }

    /// Asks for a speed that many places up the list.
    void shiftSpeed(int places);

signals:
    void speedChosen(double speed);

private:
    QComboBox* speed_;
    Timeline* timeline_;
    QLabel* clock_;
};

} // namespace cenote::widgets
