#pragma once

#include <QKeyEvent>

namespace cenote::console {

/// Space plays and pauses, but must also press a button that was reached with the Tab key. Filters the application's
/// events.
class SpaceKey : public QObject {
protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() == QEvent::FocusIn && watched->isWidgetType()) {
            const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
            tabbed_ = reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason;
        } else if (event->type() == QEvent::ShortcutOverride && tabbed_ &&
                   static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space && watched->inherits("QAbstractButton")) {
            event->accept();
            return true;
        }
        return false;
    }

private:
    bool tabbed_ = false;
};

} // namespace cenote::console
