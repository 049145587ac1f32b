find_package(octomap REQUIRED)
find_package(VTK 9.1 REQUIRED COMPONENTS CommonDataModel IOGeometry IOPLY)

cenote_tests(survey
  SOURCES ../harness/main.cpp exchange_test.cpp refine_test.cpp survey_test.cpp
  LIBRARIES cenote_exchange cenote_refine cenote_simulation octomap rapidcheck ${VTK_LIBRARIES}
  PRECOMPILE <Eigen/Geometry>)
add_dependencies(survey_tests cenote)
