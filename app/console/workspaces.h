#pragma once

#include "app/console/deck.h"
#include "app/console/preferences.h"

namespace cenote::console {

/// Arranges the deck's panels for what is open and for the chosen workspace, each of which keeps its own layout.
class Workspaces : public QObject {
    Q_OBJECT

public:
    enum class Contents { Nothing, Map, Dive, LiveDive };

    Workspaces(Deck& deck, const Commands& commands, Preferences& preferences);

    /// For the menu bar, which takes ownership.
    [[nodiscard]] QWidget* switcher() const { return switcher_; }

    void setContents(Contents contents);

    /// Writes the present layout into the preferences.
    void remember();

private:
    void choose(Workspace workspace);
    void arrange();
    void arrangeByDefault();
    [[nodiscard]] bool hasDive() const { return contents_ == Contents::Dive || contents_ == Contents::LiveDive; }
    [[nodiscard]] bool showsDevices() const {
        return contents_ == Contents::LiveDive && preferences_.workspace == Workspace::Pilot;
    }
    [[nodiscard]] std::size_t current() const { return static_cast<std::size_t>(preferences_.workspace); }

    Deck& deck_;
    const Commands& commands_;
    Preferences& preferences_;
    widgets::Segments* switcher_;
    Contents contents_ = Contents::Nothing;
    std::array<render::CameraMode, 3> cameras_{render::CameraMode::Orbit, render::CameraMode::Top,
                                               render::CameraMode::Orbit};
};

} // namespace cenote::console
