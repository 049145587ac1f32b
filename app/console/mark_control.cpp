#include "app/console/mark_control.h"

namespace cenote::console {

using session::Marks;
using widgets::EventsPanel;

MarkControl::MarkControl(Deck& deck, const Commands& commands, const session::Player& player, Marks& marks,
                         Presenter& presenter)
    : deck_(deck), marks_(marks), presenter_(presenter) {
    connect(commands.mark, &QAction::triggered, this, [this, &player] {
        if (player.frame()) {
            drop(*player.frame());
        }
    });
    connect(deck.events, &EventsPanel::noteWritten, this,
            [this](std::size_t index, const QString& note) { change([&](Marks& all) { all.setNote(index, note); }); });
    connect(deck.events, &EventsPanel::removalAsked, this,
            [this](std::size_t index) { change([&](Marks& all) { all.remove(index); }); });
    connect(deck.events, &EventsPanel::noteClosed, this, [this] {
        deck_.view->activateWindow();
        deck_.view->setFocus();
    });
}

void MarkControl::change(const std::function<void(Marks&)>& edit) {
    try {
        edit(marks_);
    } catch (const Error& error) {
        emit problem(QString::fromUtf8(error.what()));
    }
    presenter_.refresh();
}

void MarkControl::drop(const session::Frame& frame) {
    const navigation::Estimate& estimate = frame.snapshot.estimate;
    const bool lost = estimate.quality == navigation::Quality::Lost;
    change([&](Marks& all) { all.add({frame.now, lost ? std::nullopt : std::optional(estimate.pose.position), {}}); });
    deck_.eventsDock->show();
    deck_.eventsDock->raise();
    deck_.events->editNote(marks_.all().size() - 1);
}

} // namespace cenote::console
