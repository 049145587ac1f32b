cenote_library(far_end SOURCES far_end.cpp PUBLIC Qt6::Network cenote_devices PRIVATE fmt::fmt)
target_compile_options(cenote_far_end PRIVATE -O1)

cenote_tests(live
  SOURCES ../harness/main.cpp links_test.cpp recorder_test.cpp safety_test.cpp
  LIBRARIES cenote_far_end cenote_session rapidcheck
  PRECOMPILE <QTcpSocket> <QTimer> <Eigen/Geometry> <condition_variable> <thread>)
target_compile_options(live_tests PRIVATE -O0)
add_dependencies(live_tests cenote)
