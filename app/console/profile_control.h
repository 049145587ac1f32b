#pragma once

#include "app/console/preferences.h"
#include "app/session/player.h"
#include "widgets/panels/profile_editor.h"

namespace cenote::console {

/// Connects the profile editor to files and to the open dive.
class ProfileControl : public QObject {
    Q_OBJECT

public:
    ProfileControl(QWidget& window, session::Player& player, const Preferences& preferences);

    /// Shows the editor. It starts from the profile of a dive that it has not yet shown, and otherwise keeps its edits.
    void edit();

    /// Call after a change to the preferences, or to what is open.
    void refresh();

private:
    void makeEditor();
    void read(const QString& path);
    void write(const QString& path);

    QWidget& window_;
    session::Player& player_;
    const Preferences& preferences_;
    widgets::ProfileEditor* editor_ = nullptr;
    std::shared_ptr<const dive::Description> editedDive_;
};

} // namespace cenote::console
