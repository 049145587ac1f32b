cenote_tests(devices
  SOURCES
    ../harness/main.cpp bench.cpp dvl_test.cpp framing_test.cpp helm_test.cpp sonar_test.cpp telemetry_test.cpp
    text_sensors_test.cpp
  LIBRARIES cenote_devices rapidcheck fmt::fmt)
