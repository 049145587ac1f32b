find_package(SDL2 REQUIRED)

cenote_library(console
  SOURCES alarm_desk.cpp commands.cpp deck.cpp dialogs.cpp flying_commands.cpp journal.cpp log_control.cpp
          main_window.cpp main_window_opening.cpp mark_control.cpp menus.cpp preferences.cpp presenter.cpp
          profile_control.cpp replay_control.cpp settings_dialog.cpp sounder.cpp view_control.cpp workspaces.cpp
          world_dialog.cpp
          live/connect_dialog.cpp live/device_row.cpp live/health_cards.cpp live/live_control.cpp
          helm/gamepad.cpp helm/hand_control.cpp helm/helm_control.cpp
          plan/plan_checker.cpp plan/plan_control.cpp plan/plan_draft.cpp plan/plan_files.cpp plan/plan_sites.cpp
          plan/pointed_steps.cpp plan/pointer_control.cpp
          survey/reporter.cpp survey/survey_commands.cpp survey/survey_tools.cpp survey/survey_work.cpp
  PUBLIC cenote_session cenote_widgets
  PRIVATE Qt6::SerialPort SDL2::SDL2
  PRECOMPILE <QAction> <QApplication> <QBoxLayout> <QComboBox> <QDialog> <QLabel> <QMainWindow> <QMenu> <QPainter>
             <QToolButton> <QTreeWidget> <Eigen/Geometry> <condition_variable> <filesystem> <thread>)
set_target_properties(cenote_console PROPERTIES AUTOMOC ON)
# Nothing here is hot, and it builds sooner so.
target_compile_options(cenote_console PRIVATE -O1)

add_executable(cenote-console main.cpp)
target_link_libraries(cenote-console PRIVATE cenote_console CLI11::CLI11)
target_compile_options(cenote-console PRIVATE -O1)
