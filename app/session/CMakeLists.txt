add_subdirectory(live)

cenote_library(session
  SOURCES alarms.cpp channels.cpp checkpoints.cpp equipment_watch.cpp interrupted_dive.cpp job.cpp marks.cpp monitor.cpp
          opening.cpp pace.cpp player.cpp replay.cpp replay_live.cpp scribe.cpp setup.cpp sites.cpp tape.cpp
          vehicles.cpp
  PUBLIC Qt6::Core cenote_live cenote_navigation cenote_exchange cenote_formats cenote_refine cenote_simulation
  PRECOMPILE <QCoreApplication> <Eigen/Core> <filesystem> <functional> <thread>)
set_target_properties(cenote_session PROPERTIES AUTOMOC ON)
