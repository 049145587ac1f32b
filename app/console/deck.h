#pragma once

#include <QMainWindow>

#include "app/console/commands.h"
#include "widgets/controls/dock.h"
#include "widgets/panels/alarm_banner.h"
#include "widgets/panels/devices_panel.h"
#include "widgets/panels/events_panel.h"
#include "widgets/panels/helm_bar.h"
#include "widgets/panels/layers_panel.h"
#include "widgets/panels/navigation_panel.h"
#include "widgets/panels/plots_panel.h"
#include "widgets/panels/sonar_panel.h"
#include "widgets/panels/status_strip.h"
#include "widgets/panels/transport_bar.h"
#include "widgets/plan/depth_profile.h"
#include "widgets/plan/plan_panel.h"
#include "widgets/survey/survey_panel.h"
#include "widgets/view/scene_view.h"

namespace cenote::console {

/// The page that shows a dive or a map: the view, with every panel round it. It owns them and knows nothing of dives.
class Deck : public QWidget {
    Q_OBJECT

public:
    explicit Deck(const Commands& commands);

    [[nodiscard]] std::vector<widgets::Dock*> docks() const {
        return {layersDock, navigationDock,   sonarDock,   plotsDock, eventsDock,
                planDock,   depthProfileDock, devicesDock, surveyDock};
    }

    /// Shows a plan in the view and the panels. Calling it again with nothing changed costs nothing.
    void setCourse(const widgets::Course& course);

    widgets::SceneView* const view;
    widgets::StatusStrip* const status;
    widgets::HelmBar* const helm;
    widgets::AlarmBanner* const banner;
    widgets::TransportBar* const transport;
    widgets::LayersPanel* const layers;
    widgets::NavigationPanel* const navigation;
    widgets::SonarPanel* const sonar;
    widgets::PlotsPanel* const plots;
    widgets::EventsPanel* const events;
    widgets::PlanPanel* const plan;
    widgets::DepthProfile* const depthProfile;
    widgets::DevicesPanel* const devices;
    widgets::SurveyPanel* const survey;

    QMainWindow* const dockArea;
    widgets::Dock* const layersDock;
    widgets::Dock* const navigationDock;
    widgets::Dock* const sonarDock;
    widgets::Dock* const plotsDock;
    widgets::Dock* const eventsDock;
    widgets::Dock* const planDock;
    widgets::Dock* const depthProfileDock;
    widgets::Dock* const devicesDock;
    widgets::Dock* const surveyDock;

private:
    void furnishView(const Commands& commands);

    render::Look courseLook_; ///< In which the course was last shown.
};

} // namespace cenote::console
