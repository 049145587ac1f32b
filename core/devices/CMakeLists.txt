cenote_library(devices
  SOURCES
    kinds.cpp
    dvl/pd0.cpp dvl/pd6.cpp dvl/rdi.cpp dvl/waterlinked.cpp dvl/waterlinked_reports.cpp
    emulators/ardusub.cpp emulators/dvls.cpp emulators/emulator.cpp emulators/ping_sonars.cpp emulators/seanet_head.cpp
    emulators/text_sensors.cpp
    mavlink/frames.cpp mavlink/helm.cpp mavlink/mavlink.cpp mavlink/mission_sender.cpp mavlink/telemetry.cpp
    parts/basic_driver.cpp parts/configuration.cpp parts/depth_gauge.cpp parts/device_clock.cpp parts/outbox.cpp
    ping/ping1d.cpp ping/ping360.cpp ping/ping_driver.cpp ping/protocol.cpp
    text/digiquartz.cpp text/nmea.cpp text/sentences.cpp text/vectornav.cpp
    tritech/scan_lines.cpp tritech/seanet.cpp tritech/tritech.cpp
    wire/checksums.cpp wire/framer.cpp wire/lines.cpp
  PUBLIC cenote_dive
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json
  PRECOMPILE <Eigen/Core> <chrono> <fmt/format.h> <functional> <map> <memory> <set> <variant>)
