#pragma once

#include "app/console/presenter.h"

namespace cenote::console {

/// Passes the operator's wishes about time and navigation on to the player.
class ReplayControl : public QObject {
    Q_OBJECT

public:
    ReplayControl(Deck& deck, const Commands& commands, session::Player& player, const Presenter& presenter);

signals:
    void problem(const QString& text);

private:
    void connectTransport(const Commands& commands);
    void connectNavigation(const Commands& commands);
    void seek(double seconds);
    void goToEvent(bool next);
    void askForTime();

    Deck& deck_;
    session::Player& player_;
    const Presenter& presenter_;
};

} // namespace cenote::console
