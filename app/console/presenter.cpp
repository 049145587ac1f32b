#include "app/console/presenter.h"

#include "app/console/journal.h"
#include "widgets/controls/icons.h"

namespace cenote::console {
namespace {

using session::Frame;

constexpr int kPanelPauseMs = 120;

using survey::isSlab;

render::Content contentOf(const std::shared_ptr<const Frame>& frame) {
    return {.snapshot = {frame, &frame->snapshot},
            .vehicle = {frame->dive, &frame->dive->vehicle},
            .truth = frame->truth,
            .previousRun = frame->previousRun,
            .slab = frame->dive->vehicle.beams.empty() && (frame->prior.empty() || isSlab(frame->snapshot.map))};
}

} // namespace

Presenter::Presenter(Deck& deck, const Commands& commands, const session::Player& player, const session::Marks& marks,
                     const Preferences& preferences)
    : deck_(deck), commands_(commands), player_(player), marks_(marks), preferences_(preferences) {
    panelPause_.setSingleShot(true);
    connect(&player, &session::Player::frameChanged, this, &Presenter::takeFrame);
    connect(&panelPause_, &QTimer::timeout, this, [this] {
        if (panelsBehind_) {
            refresh();
        }
    });
    connect(commands.acknowledge, &QAction::triggered, this, [this] {
        if (player_.frame()) {
            alarms_.acknowledge(player_.frame()->log);
            refresh();
        }
    });
    connect(commands.listAlarms, &QAction::triggered, this, [this] {
        deck_.events->setFilter(widgets::EventsPanel::Filter::Alarms);
        deck_.eventsDock->show();
        deck_.eventsDock->raise();
    });
}

void Presenter::startOver(const map::EvidenceGrid& map) {
    alarms_ = {};
    sounder_.setSounding(false);
    entries_.clear();
    deck_.events->setEntries({});
    deck_.transport->timeline().setEntries({});
    deck_.banner->present({});
    deck_.plots->plots().clear();
    deck_.view->setPins({});
    deck_.view->setPilot({});
    deck_.view->setContent(
        {.snapshot = std::make_shared<navigation::Snapshot>(navigation::Snapshot{.map = map}), .slab = isSlab(map)});
    panelPause_.stop();
}

void Presenter::takeFrame() {
    const std::shared_ptr<const Frame>& frame = player_.frame();
    if (!frame) {
        return;
    }
    deck_.view->setContent(contentOf(frame));
    // The pilot's route belongs to the present, and would not start at the vehicle of an earlier moment.
    deck_.view->setPilot(frame->played.until - frame->now < std::chrono::seconds(1) ? frame->pilot : std::nullopt);
    presentTransport(*frame);
    panelsBehind_ = true;
    if (!panelPause_.isActive() || !frame->transport.playing) {
        refresh();
    }
}

void Presenter::refresh() {
    panelsBehind_ = false;
    if (const std::shared_ptr<const Frame> frame = player_.frame()) {
        presentAlarms(*frame);
        presentPanels(*frame);
        presentLogbook(*frame);
        panelPause_.start(kPanelPauseMs);
    }
    emit refreshed();
}

void Presenter::presentTransport(const Frame& frame) {
    const session::Transport& transport = frame.transport;
    const auto seconds = [&](Time time) { return frame.secondsAt(std::clamp(time, frame.dive->start, frame.end)); };
    deck_.transport->present({seconds(frame.now), seconds(frame.played.until), seconds(frame.end),
                              transport.seeking ? std::optional(seconds(*transport.seeking)) : std::nullopt},
                             transport.speed);
    if (std::exchange(showingPause_, transport.moving()) != transport.moving()) {
        commands_.play->setIcon(widgets::themedIcon(showingPause_ ? "pause" : "play", widgets::Tone::OnFill));
    }
    commands_.loop->setChecked(transport.looping);
}

void Presenter::presentAlarms(const Frame& frame) {
    QStringList pressing;
    for (const session::Episode& episode : alarms_.pressing(frame.log)) {
        pressing.append(Journal::describe(episode, preferences_.units));
    }
    pressing.removeDuplicates();
    deck_.banner->present(pressing);
    sounder_.setSounding(!pressing.isEmpty() && preferences_.sound && frame.transport.playing &&
                         !frame.transport.seeking);

    widgets::StatusStrip::Cautions cautions{.silent = frame.condition.silent,
                                            .unacknowledged = alarms_.unacknowledged(frame.log)};
    cautions.nearWall = frame.snapshot.nearestWall && *frame.snapshot.nearestWall < frame.limits.wallClearance;
    cautions.tooDeep = frame.snapshot.estimate.pose.position.z() > frame.limits.depth;
    cautions.activeAlarms = static_cast<int>(
        std::ranges::count_if(frame.log.episodes, [](const session::Episode& episode) { return !episode.cleared; }));
    deck_.status->present(frame.snapshot, cautions, preferences_.units);
}

void Presenter::presentPanels(const Frame& frame) {
    const navigation::Snapshot& snapshot = frame.snapshot;
    commands_.modes[static_cast<int>(snapshot.estimate.mode)]->setChecked(true);
    deck_.navigation->present(snapshot, QString::fromStdString(frame.prior));
    const bool stale =
        frame.condition.silent || snapshot.healthOf(navigation::Sensor::Sonar) == navigation::Health::Stale;
    deck_.sonar->present({frame.sweep.beams, frame.sweep.echoes, frame.dive->vehicle.beams, snapshot.beams, stale,
                          snapshot.mapsLandmarks()},
                         preferences_.units);
}

void Presenter::presentLogbook(const Frame& frame) {
    widgets::PlotView& plots = deck_.plots->plots();
    if (std::exchange(plottedRevision_, frame.revision) != frame.revision) {
        plots.clear();
    }
    for (const session::Sample& sample : frame.played.samples.since(plots.sampleCount())) {
        plots.append(frame.secondsAt(sample.time), sample.position, sample.values);
    }
    // Open water has no wall to plot.
    const bool scored = frame.snapshot.mapsLandmarks() && frame.truth && !frame.truth->empty();
    if (std::exchange(plottingConsistency_, scored) != scored) {
        scored ? deck_.plots->replaceChannel(session::kNearestWallChannel, session::kConsistencyChannel)
               : deck_.plots->replaceChannel(session::kConsistencyChannel, session::kNearestWallChannel);
    }
    plots.present(frame.secondsAt(frame.now), frame.secondsAt(frame.end), preferences_.units);

    deck_.events->setNow(frame.secondsAt(frame.now));
    if (auto entries = Journal::entries(frame, marks_.all(), preferences_.units); entries != entries_) {
        entries_ = std::move(entries);
        deck_.events->setEntries(entries_);
        deck_.transport->timeline().setEntries(entries_);
        std::vector<widgets::Pin> pins;
        for (const session::Mark& mark : marks_.all()) {
            if (mark.position) {
                pins.push_back({*mark.position, deck_.fontMetrics().elidedText(mark.note, Qt::ElideRight, 200)});
            }
        }
        deck_.view->setPins(std::move(pins));
    }
}

} // namespace cenote::console
