#pragma once

#include "app/console/deck.h"
#include "app/console/preferences.h"

namespace cenote::console {

/// Keeps the view, the Layers panel and the View menu in step.
class ViewControl : public QObject {
    Q_OBJECT

public:
    ViewControl(Deck& deck, const Commands& commands);

    void setAppearance(const Preferences& preferences);

    /// Drops what belonged to the last scene: its slice, and where the camera had been moved.
    void startOver(bool hasVehicle);

    void show(const render::Look& look);

signals:
    void problem(const QString& text);
    void news(const QString& text);

private:
    void change(const std::function<void(render::Look&)>& edit);
    void savePicture();

    Deck& deck_;
    const Commands& commands_;
};

} // namespace cenote::console
