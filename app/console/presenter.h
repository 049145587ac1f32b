#pragma once

#include <QTimer>

#include "app/console/alarm_desk.h"
#include "app/console/deck.h"
#include "app/console/preferences.h"
#include "app/console/sounder.h"
#include "app/session/marks.h"
#include "app/session/player.h"

namespace cenote::console {

/// Hands each frame out to the view and the panels, and sounds its alarms.
class Presenter : public QObject {
    Q_OBJECT

public:
    Presenter(Deck& deck, const Commands& commands, const session::Player& player, const session::Marks& marks,
              const Preferences& preferences);

    /// Forgets the last dive, and shows a map that has none, or nothing.
    void startOver(const map::EvidenceGrid& map = map::EvidenceGrid());

    /// Call after a change to the marks or the preferences.
    void refresh();

    /// Whether the panels show the player's frame.
    [[nodiscard]] bool upToDate() const { return !panelsBehind_; }
    [[nodiscard]] bool sounding() const { return sounder_.sounding(); }
    [[nodiscard]] const std::vector<widgets::Entry>& entries() const { return entries_; }

signals:
    /// The panels have been brought up to date, at a pace at which numbers can be read.
    void refreshed();

private:
    void takeFrame();
    void presentPanels(const session::Frame& frame);
    void presentTransport(const session::Frame& frame);
    void presentAlarms(const session::Frame& frame);
    void presentLogbook(const session::Frame& frame);

    Deck& deck_;
    const Commands& commands_;
    const session::Player& player_;
    const session::Marks& marks_;
    const Preferences& preferences_;

    QTimer panelPause_; ///< Numbers that changed with every frame could not be read.
    bool panelsBehind_ = false;
    bool showingPause_ = false;
    bool plottingConsistency_ = false;
    std::size_t plottedRevision_ = 0;
    std::vector<widgets::Entry> entries_;
    AlarmDesk alarms_;
    Sounder sounder_;
};

} // namespace cenote::console
