file(GLOB icons CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/resources/icons/*.svg")

cenote_library(widgets
  SOURCES controls/dock.cpp controls/icons.cpp controls/lettering.cpp controls/parameter_row.cpp controls/parts.cpp
          controls/readout.cpp controls/segments.cpp controls/theme.cpp controls/units.cpp
          panels/alarm_banner.cpp panels/beam_chart.cpp panels/events_panel.cpp panels/layers_panel.cpp
          panels/load_meter.cpp panels/navigation_panel.cpp panels/notice_bar.cpp panels/plot_view.cpp
          panels/plots_panel.cpp panels/polar_view.cpp panels/profile_editor.cpp panels/sensor_lamps.cpp
          panels/sonar_panel.cpp panels/start_page.cpp panels/status_strip.cpp panels/timeline.cpp
          panels/transport_bar.cpp panels/helm_bar.cpp panels/devices_panel.cpp
          plan/course.cpp plan/course_painting.cpp plan/depth_profile.cpp plan/plan_gestures.cpp plan/plan_panel.cpp
          plan/step_editor.cpp plan/step_list.cpp plan/step_table.cpp
          survey/drawing_view.cpp survey/report_pages.cpp survey/survey_panel.cpp
          view/annotations.cpp view/instruments.cpp view/scene_view.cpp
  PUBLIC Qt6::Widgets cenote_render cenote_survey
  PRIVATE Qt6::Svg
  PRECOMPILE <QAction> <QApplication> <QBoxLayout> <QLabel> <QMouseEvent> <QPainter> <QToolButton> <Eigen/Geometry>
             <condition_variable>)
set_target_properties(cenote_widgets PROPERTIES AUTOMOC ON)
target_compile_options(cenote_widgets PRIVATE -O1)
qt_add_resources(cenote_widgets look BASE "${PROJECT_SOURCE_DIR}/resources" PREFIX /
  FILES ${icons} "${PROJECT_SOURCE_DIR}/resources/theme.qss")
