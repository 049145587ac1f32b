#include "app/console/helm/hand_control.h"

#include <QApplication>
#include <QKeyEvent>

namespace cenote::console {
namespace {

using control::Sticks;

constexpr int kPollMs = 40;

struct StickKeys {
    double Sticks::*stick;
    Qt::Key more;
    Qt::Key less;
};

constexpr std::array<StickKeys, 4> kStickKeys{{{&Sticks::forward, Qt::Key_Up, Qt::Key_Down},
                                               {&Sticks::turn, Qt::Key_Right, Qt::Key_Left},
                                               {&Sticks::starboard, Qt::Key_E, Qt::Key_Q},
                                               {&Sticks::down, Qt::Key_S, Qt::Key_W}}};

} // namespace

HandControl::HandControl(widgets::SceneView& view) : view_(view) {
    view.installEventFilter(this);
    connect(&poll_, &QTimer::timeout, this, &HandControl::poll);
}

void HandControl::setActive(bool active) {
    if (active) {
        if (!gamepad_) {
            gamepad_.emplace();
        }
        forget();
        explain({});
        view_.activateWindow();
        view_.setFocus();
        poll_.start(kPollMs);
        return;
    }
    poll_.stop();
    view_.setDrivingHelp({});
    if (std::exchange(pushed_, false)) {
        emit sticksMoved({});
    }
}

void HandControl::forget() {
    keys_.clear();
    centred_ = false;
    pushed_ = false;
}

bool HandControl::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (!poll_.isActive()) {
        return false;
    }
    if (event->type() == QEvent::FocusOut) {
        keys_.clear();
        poll();
    }
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::KeyRelease) {
        return false;
    }
    const auto& key = *static_cast<QKeyEvent*>(event);
    if (std::ranges::none_of(kStickKeys, [&](auto& own) { return key.key() == own.more || key.key() == own.less; })) {
        return false;
    }
    if (!key.isAutoRepeat()) {
        // With Ctrl or Alt it was meant as a command.
        if (event->type() == QEvent::KeyPress && !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier)) {
            keys_.insert(key.key());
        } else {
            keys_.remove(key.key());
        }
        poll();
    }
    return true;
}

void HandControl::poll() {
    Sticks sticks = readGamepad();
    for (const auto& [stick, more, less] : kStickKeys) {
        const int pressed = static_cast<int>(keys_.contains(more)) - static_cast<int>(keys_.contains(less));
        sticks.*stick = std::clamp(sticks.*stick + pressed, -1.0, 1.0);
    }
    if (std::exchange(pushed_, sticks != Sticks()) || pushed_) {
        emit sticksMoved(sticks);
    }
}

Sticks HandControl::readGamepad() {
    const std::optional<Gamepad::Reading> reading = gamepad_->read();
    explain(reading ? reading->name : QString());
    if (!std::exchange(holding_, reading && reading->hold) && holding_) {
        emit holdAsked();
    }
    const bool trusted = reading && !holding_ && QApplication::activeWindow() != nullptr;
    centred_ = trusted && (centred_ || reading->sticks == Sticks());
    return centred_ ? reading->sticks : Sticks();
}

void HandControl::explain(const QString& gamepad) {
    const QString keys = view_.hasFocus() ? tr("↑ ↓ ahead, astern   ← → turn   Q E sideways   W S up, down")
                                          : tr("Click the view to drive with the keys");
    const QString help = tr("DRIVING   %1   ·   %2")
                             .arg(keys, gamepad.isEmpty() ? tr("No gamepad") : tr("%1: B holds").arg(gamepad.left(24)));
    if (help != view_.annotations().driving) {
        view_.setDrivingHelp(help);
    }
}

} // namespace cenote::console
