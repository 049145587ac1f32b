#include "app/console/replay_control.h"

#include <QInputDialog>

namespace cenote::console {
namespace {

constexpr Duration kStep = std::chrono::seconds(1);

} // namespace

ReplayControl::ReplayControl(Deck& deck, const Commands& commands, session::Player& player, const Presenter& presenter)
    : deck_(deck), player_(player), presenter_(presenter) {
    connectTransport(commands);
    connectNavigation(commands);

    widgets::Timeline& timeline = deck.transport->timeline();
    widgets::PlotView& plots = deck.plots->plots();
    connect(&timeline, &widgets::Timeline::seekAsked, this, &ReplayControl::seek);
    connect(&plots, &widgets::PlotView::seekAsked, this, &ReplayControl::seek);
    connect(deck.events, &widgets::EventsPanel::seekAsked, this, &ReplayControl::seek);
    connect(&timeline, &widgets::Timeline::pointed, &plots, &widgets::PlotView::point);
    connect(&plots, &widgets::PlotView::pointed, this,
            [this](std::optional<double> time, const std::optional<WorldVector>& position) {
                deck_.transport->timeline().setPointed(time);
                deck_.view->setPointed(position);
            });
}

void ReplayControl::connectTransport(const Commands& commands) {
    const auto on = [this](QAction* command, auto action) { connect(command, &QAction::triggered, this, action); };
    on(commands.play, [this] { player_.togglePlaying(); });
    on(commands.restart, [this] { seek(0); });
    on(commands.stepBack, [this] { player_.step(-kStep); });
    on(commands.stepForward, [this] { player_.step(kStep); });
    on(commands.previousEvent, [this] { goToEvent(false); });
    on(commands.nextEvent, [this] { goToEvent(true); });
    on(commands.goToTime, [this] { askForTime(); });
    on(commands.slower, [this] { deck_.transport->shiftSpeed(-1); });
    on(commands.faster, [this] { deck_.transport->shiftSpeed(1); });
    on(commands.loop, [this](bool looping) { player_.setLooping(looping); });
    on(commands.runAgain, [this] { player_.runAgain(); });
    connect(deck_.transport, &widgets::TransportBar::speedChosen, &player_, &session::Player::setSpeed);
}

void ReplayControl::connectNavigation(const Commands& commands) {
    const auto chooseMode = [this](auto mode) { player_.adjust("mode", static_cast<int>(mode)); };
    onChoice(commands.modes, this, chooseMode);
    connect(deck_.status, &widgets::StatusStrip::modeChosen, this, [chooseMode](dive::Mode mode) { chooseMode(mode); });
    connect(deck_.navigation, &widgets::NavigationPanel::settingEdited, &player_, &session::Player::adjust);
    connect(commands.searchMap, &QAction::triggered, this,
            [this] { player_.request(navigation::Request(navigation::SearchMap{})); });

    connect(commands.setPose, &QAction::triggered, deck_.view, &widgets::SceneView::setPlacing);
    connect(deck_.view, &widgets::SceneView::placingChanged, commands.setPose, &QAction::setChecked);
    connect(deck_.view, &widgets::SceneView::placed, this,
            [this](const WorldVector& place, std::optional<Angle> heading) {
                player_.request(navigation::Request(
                    navigation::SetPose{place.x(), place.y(), deck_.navigation->poseSpread(), heading}));
            });
}

void ReplayControl::seek(double seconds) {
    if (const auto& frame = player_.frame()) {
        player_.seek(frame->dive->start + fromSeconds(std::min(seconds, frame->secondsAt(frame->end))));
    }
}

void ReplayControl::goToEvent(bool next) {
    const auto& frame = player_.frame();
    if (!frame) {
        return;
    }
    // While playing, the event just passed is not "previous", or there would be no getting beyond it.
    const double now = frame->secondsAt(frame->transport.seeking.value_or(frame->now));
    const double justPassed = frame->transport.playing ? std::min(frame->transport.speed, 64.0) : 1e-7;
    const std::vector<widgets::Entry>& entries = presenter_.entries();
    if (!next) {
        const auto later = std::ranges::lower_bound(entries, now - justPassed, {}, &widgets::Entry::time);
        seek(later == entries.begin() ? 0 : std::prev(later)->time);
    } else if (const auto later = std::ranges::upper_bound(entries, now, {}, &widgets::Entry::time);
               later != entries.end()) {
        seek(later->time);
    } else {
        seek(frame->secondsAt(frame->played.until));
    }
}

void ReplayControl::askForTime() {
    auto* dialog = new QInputDialog(&deck_);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Go to a time"));
    dialog->setLabelText(tr("Time from the start, as 12:30 or in seconds"));
    connect(dialog, &QInputDialog::textValueSelected, this, [this](const QString& text) {
        if (const std::optional<double> seconds = widgets::readClock(text)) {
            seek(*seconds);
        } else {
            emit problem(tr("“%1” is not a time. Write it as 12:30, or in seconds.").arg(text.left(40)));
        }
    });
    dialog->open();
}

} // namespace cenote::console
