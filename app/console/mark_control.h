#pragma once

#include "app/console/presenter.h"

namespace cenote::console {

/// Drops, annotates and removes the operator's marks.
class MarkControl : public QObject {
    Q_OBJECT

public:
    MarkControl(Deck& deck, const Commands& commands, const session::Player& player, session::Marks& marks,
                Presenter& presenter);

    /// Changes the marks, reports a failure to read or write them, and shows them.
    void change(const std::function<void(session::Marks&)>& edit);

signals:
    void problem(const QString& text);

private:
    void drop(const session::Frame& frame);

    Deck& deck_;
    session::Marks& marks_;
    Presenter& presenter_;
};

} // namespace cenote::console
