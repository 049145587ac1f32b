#pragma once

#include <QMenuBar>

#include "app/console/deck.h"

namespace cenote::console {

/// The menu bar, which has an entry for every command.
class Menus : public QMenuBar {
    Q_OBJECT

public:
    Menus(const Commands& commands, const Deck& deck, QWidget* workspaces);

    /// What is open, written beside the workspaces.
    void setCaption(const QString& caption);

    /// Replaces the entries for recent files, and returns them.
    QList<QAction*> setRecent(const QList<QStringList>& recent);

signals:
    void recentChosen(const QStringList& paths);

private:
    QMenu* recent_;
    QLabel* caption_;
};

} // namespace cenote::console
