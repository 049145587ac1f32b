#pragma once

#include <QPointer>

#include "app/console/helm/helm_control.h"
#include "app/session/opening.h"

namespace cenote::console {

/// The console's side of a real vehicle: connecting, the devices panel, taking control, and the acts that go past the
/// pilot.
class LiveControl : public QObject {
    Q_OBJECT

public:
    LiveControl(QWidget& window, Deck& deck, const Commands& commands, session::Player& player,
                const Presenter& presenter, HelmControl& helm, Preferences& preferences);

    /// Call when something else is opened.
    void startOver(const session::Opened& opened);

    /// Runs `leave` at once if no vehicle is connected, and otherwise once the operator has agreed to end the dive.
    void confirmLeaving(const std::function<void()>& leave);

    void uploadMission(const dive::Plan& plan);

signals:
    void connectionAsked(const session::NamedVehicle& vehicle);
    void preferencesChanged();

    /// What is open, and whether it is real: "LIVE, recording · rov".
    void captionChanged(const QString& caption);

private:
    void showDialog();
    void confirmControl();
    void confirmZeroing();

    /// The answer is dropped if another dive has been opened by then.
    void confirm(const QString& title, const QString& question, const QString& answer,
                 const std::function<void(session::Connection&)>& action);
    void present();
    void presentControl(const session::ConnectionHealth& health);
    void showKind(const QString& kind);

    QWidget& window_;
    Deck& deck_;
    const Commands& commands_;
    session::Player& player_;
    HelmControl& helm_;
    Preferences& preferences_;
    QPointer<QWidget> question_;
    QString name_;
    QString kind_;
    QString barred_;
};

} // namespace cenote::console
