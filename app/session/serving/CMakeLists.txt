find_package(Qt6 6.4 REQUIRED COMPONENTS Core Network)

cenote_library(serving
  SOURCES network_jacks.cpp served_vehicle.cpp server.cpp terminal_jack.cpp
  PUBLIC cenote_simulation
  PRIVATE Qt6::Network cenote_devices fmt::fmt)
