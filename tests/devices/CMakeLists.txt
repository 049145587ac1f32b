cenote_tests(devices
  SOURCES
    ../harness/main.cpp bench.cpp dvl_test.cpp framing_test.cpp helm_test.cpp sonar_test.cpp telemetry_test.cpp
    text_sensors_test.cpp mavlink_peer_test.cpp
    captures_test.cpp import_test.cpp ../cli/log_commands_test.cpp ../cli/serve_command_test.cpp
  LIBRARIES cenote_devices cenote_formats cenote_simulation rapidcheck fmt::fmt)
add_dependencies(devices_tests cenote)
