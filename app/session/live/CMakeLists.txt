cenote_library(live
  SOURCES
    connection.cpp device_port.cpp helm.cpp link_address.cpp recorder.cpp serial_link.cpp switchboard.cpp tcp_link.cpp
    udp_link.cpp
  PUBLIC Qt6::Core cenote_control cenote_devices cenote_formats
  PRIVATE Qt6::Network Qt6::SerialPort fmt::fmt
  PRECOMPILE <QHostAddress> <QTimer> <Eigen/Core> <filesystem> <functional> <thread> <fmt/format.h>)
# Nothing here is hot, and it builds sooner so.
target_compile_options(cenote_live PRIVATE -O1)
