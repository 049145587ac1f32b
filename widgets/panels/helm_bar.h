#pragma once

#include <QLabel>
#include <QToolButton>

#include "core/control/status.h"
#include "widgets/controls/icons.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {

/// What the pilot is doing, and the buttons that must never be more than one click away.
class HelmBar : public QWidget {
    Q_OBJECT

public:
    struct Actions {
        QList<QAction*> plan;
        QList<QAction*> faults; ///< Offered while they are enabled.
        QAction* takeControl;   ///< Likewise.
        QAction* drive;
        QAction* arm;
        QAction* hold;
        QAction* comeBack;
        QAction* disarm;
    };

    explicit HelmBar(const Actions& actions);

    /// `whyNot` is the reason that the vehicle cannot be commanded, if it cannot.
    void present(const std::optional<control::Status>& pilot, const QString& whyNot, Units units);

private:
    void showState(const QString& icon, Tone tone, const QString& text);
    void showFaults();

    IconSign* sign_;
    QLabel* state_;
    QLabel* activity_;
    QLabel* tether_;
    QWidget* planButtons_;
    QToolButton* faults_;
    QWidget* takeControl_;
    QWidget* arm_;
};

} // namespace cenote::widgets
