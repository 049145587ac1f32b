cenote_library(simulation
  SOURCES cave.cpp relief.cpp route.cpp scenario.cpp sensors.cpp simulator.cpp tank.cpp world.cpp
  PUBLIC cenote_dive
  PRIVATE fmt::fmt
  PRECOMPILE <Eigen/Core> <functional>)
