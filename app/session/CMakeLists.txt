cenote_library(session
  SOURCES alarms.cpp channels.cpp checkpoints.cpp job.cpp marks.cpp monitor.cpp opening.cpp pace.cpp player.cpp
          replay.cpp tape.cpp
  PUBLIC Qt6::Core cenote_navigation cenote_formats cenote_simulation
  PRECOMPILE <QCoreApplication> <Eigen/Core> <filesystem> <functional> <thread>)
set_target_properties(cenote_session PROPERTIES AUTOMOC ON)
