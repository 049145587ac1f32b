target_sources(cenote_formats PRIVATE
  device_log.cpp dvl_logs.cpp log_playback.cpp ping_viewer.cpp record_reader.cpp sentence_logs.cpp telemetry_log.cpp
  tritech_csv.cpp)
target_link_libraries(cenote_formats PRIVATE cenote_devices)
