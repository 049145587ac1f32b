#pragma once

#include <QMainWindow>

#include "app/console/commands.h"
#include "widgets/controls/dock.h"
#include "widgets/panels/alarm_banner.h"
#include "widgets/panels/events_panel.h"
#include "widgets/panels/layers_panel.h"
#include "widgets/panels/navigation_panel.h"
#include "widgets/panels/plots_panel.h"
#include "widgets/panels/sonar_panel.h"
#include "widgets/panels/status_strip.h"
#include "widgets/panels/transport_bar.h"
#include "widgets/view/scene_view.h"

namespace cenote::console {

/// The page that shows a dive or a map: the view, with every panel round it. It owns them and knows nothing of dives.
class Deck : public QWidget {
    Q_OBJECT

public:
    explicit Deck(const Commands& commands);

    [[nodiscard]] std::array<widgets::Dock*, 5> docks() const {
        return {layersDock, navigationDock, sonarDock, plotsDock, eventsDock};
    }

    widgets::SceneView* const view;
    widgets::StatusStrip* const status;
    widgets::AlarmBanner* const banner;
    widgets::TransportBar* const transport;
    widgets::LayersPanel* const layers;
    widgets::NavigationPanel* const navigation;
    widgets::SonarPanel* const sonar;
    widgets::PlotsPanel* const plots;
    widgets::EventsPanel* const events;

    QMainWindow* const dockArea;
    widgets::Dock* const layersDock;
    widgets::Dock* const navigationDock;
    widgets::Dock* const sonarDock;
    widgets::Dock* const plotsDock;
    widgets::Dock* const eventsDock;

private:
    void furnishView(const Commands& commands);
};

} // namespace cenote::console
