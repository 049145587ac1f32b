cenote_tests(open_water
  SOURCES
    ../harness/main.cpp ../navigation/trial.cpp beacons_test.cpp features_test.cpp hydrophones_test.cpp
    landmark_maths_test.cpp
  LIBRARIES cenote_formats cenote_navigation cenote_simulation rapidcheck
  PRECOMPILE <Eigen/Geometry> <rapidcheck.h>)
add_dependencies(open_water_tests cenote)
