#pragma once

#include <QDockWidget>

namespace cenote::widgets {

/// Holds a panel, under a slim title bar.
class Dock : public QDockWidget {
    Q_OBJECT

public:
    /// `key` names it in a saved layout. `tools` go in the title bar.
    Dock(const QString& key, const QString& title, QWidget* panel, QWidget* tools = nullptr);
};

} // namespace cenote::widgets
