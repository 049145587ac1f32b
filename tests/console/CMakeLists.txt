find_package(SDL2 REQUIRED)

# Without -noreset, Xvfb signals xvfb-run as the last client leaves, which can break its clean-up and fail the test.
cenote_tests(console
  SOURCES
    main.cpp rig.cpp ../session/scripted_dive.cpp
    ../render/camera_test.cpp ../render/meshing_test.cpp ../render/scene_test.cpp
    ../session/alarms_test.cpp ../session/flying_test.cpp ../session/player_test.cpp ../session/replay_test.cpp
    ../widgets/controls_test.cpp
    files_test.cpp launch_test.cpp panels_test.cpp transport_test.cpp view_test.cpp window_test.cpp
    helm_test.cpp live_test.cpp logs_test.cpp planner_test.cpp surveyor_test.cpp survival_test.cpp tether_test.cpp
  LIBRARIES cenote_console cenote_far_end cenote_simulation SDL2::SDL2
  PRECOMPILE <QApplication> <QComboBox> <QLineEdit> <QMainWindow> <QMenuBar> <QPainter> <QPushButton> <QTreeWidget>
             <Eigen/Geometry>
  LAUNCHER xvfb-run -a -s "-screen 0 1600x1000x24 -noreset")
target_compile_options(console_tests PRIVATE -O0)
add_dependencies(console_tests cenote cenote-console)
