#pragma once

#include <QSet>
#include <QTimer>

#include "app/console/helm/gamepad.h"
#include "widgets/view/scene_view.h"

namespace cenote::console {

/// Reads the keys held in the view, and a gamepad, as sticks. Keys count only while the view has the focus, and the
/// gamepad only while the console does.
class HandControl : public QObject {
    Q_OBJECT

public:
    explicit HandControl(widgets::SceneView& view);

    void setActive(bool active);

    /// Ignores whatever is held, until it has been let go. It says nothing of it, so an order given now stands.
    void forget();

signals:
    /// Many times a second while they are pushed, and once as they are released.
    void sticksMoved(const control::Sticks& sticks);
    void holdAsked();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void poll();
    control::Sticks readGamepad();
    void explain(const QString& gamepad);

    widgets::SceneView& view_;
    QTimer poll_;
    QSet<int> keys_;
    std::optional<Gamepad> gamepad_; ///< From the first time that it is wanted.
    bool centred_ = false;           ///< Whether its sticks have been at rest since they last could not be trusted.
    bool holding_ = false;
    bool pushed_ = false;
};

} // namespace cenote::console
