#pragma once

#include <QPointer>

#include "app/console/helm/hand_control.h"
#include "app/console/helm/urgent_keys.h"
#include "app/console/presenter.h"

namespace cenote::console {

/// The one way by which the console's orders reach the pilot. It shows what the pilot is doing, and enables the
/// commands that make sense.
class HelmControl : public QObject {
    Q_OBJECT

public:
    HelmControl(QWidget& window, Deck& deck, const Commands& commands, session::Player& player,
                const Presenter& presenter);

    /// Call when something else is opened.
    void startOver();

    /// While `reason` is not empty, no order is passed on, and the commands say why.
    void setBarred(const QString& reason);

    /// Sticks that are being held count for nothing afterwards, until they have been let go.
    void give(const control::Order& order);

private:
    [[nodiscard]] QString whyNot() const;
    void drive(const control::Sticks& sticks);
    void confirmArming();
    void present();

    QWidget& window_;
    Deck& deck_;
    const Commands& commands_;
    session::Player& player_;
    HandControl hands_;
    UrgentKeys urgentKeys_;
    QString barred_;
    QPointer<QWidget> question_;
};

} // namespace cenote::console
