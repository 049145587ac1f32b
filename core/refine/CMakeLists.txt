cenote_library(refine
  SOURCES adjustment.cpp drift_solver.cpp patches.cpp refinement.cpp stations.cpp
  PUBLIC cenote_navigation cenote_survey
  PRIVATE TBB::tbb
  PRECOMPILE <Eigen/Geometry> <Eigen/SparseCore> <chrono> <deque> <functional> <map> <memory> <variant>)
