cenote_library(control
  SOURCES pilot.cpp plan_check.cpp
          autopilot/autopilot.cpp autopilot/thrust_mixer.cpp autopilot/velocity_loop.cpp
          behaviours/course.cpp behaviours/station.cpp behaviours/steering.cpp behaviours/transit.cpp
          behaviours/wall_work.cpp
          executive/executive.cpp executive/executive_orders.cpp executive/failsafes.cpp executive/task.cpp
          perception/locator.cpp perception/surroundings.cpp perception/wall_fit.cpp
          routes/route_search.cpp routes/tether.cpp routes/trail.cpp routes/waters.cpp
  PUBLIC cenote_navigation
  PRIVATE fmt::fmt
  PRECOMPILE <Eigen/Geometry> <fmt/format.h> <chrono> <deque> <functional> <map> <memory> <set> <variant>)
