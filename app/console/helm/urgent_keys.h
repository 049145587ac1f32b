#pragma once

#include <QAction>
#include <QKeyEvent>

namespace cenote::console {

/// An open menu or a modal dialog keeps shortcuts from working. This filter of the application's events lets the first
/// key of each of a few commands through all the same.
class UrgentKeys : public QObject {
public:
    explicit UrgentKeys(QList<QAction*> commands) : commands_(std::move(commands)) {}

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const auto* key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event) : nullptr;
        if (key == nullptr || key->isAutoRepeat()) {
            return false;
        }
        const auto command = std::ranges::find(commands_, QKeySequence(key->keyCombination()), &QAction::shortcut);
        if (command != commands_.end()) {
            (*command)->trigger();
        }
        return command != commands_.end();
    }

private:
    QList<QAction*> commands_;
};

} // namespace cenote::console
