cmake_minimum_required(VERSION 3.25)
# VTK's package file needs C as well.
project(Cenote VERSION 0.1.0 DESCRIPTION "Sonar SLAM console for underwater vehicles" LANGUAGES C CXX)

option(CENOTE_CONSOLE "Build the console, which needs Qt Widgets and VTK" ON)

include(cmake/targets.cmake)
include(cmake/libraries.cmake)
include(CTest)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Network SerialPort)
include(cmake/sanitizers.cmake)

add_subdirectory(core)
add_subdirectory(app/session)
add_subdirectory(app/session/serving)
add_subdirectory(app/cli)
if(CENOTE_CONSOLE)
  find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Svg Widgets)
  add_subdirectory(render)
  add_subdirectory(widgets)
  add_subdirectory(app/console)
endif()
include(cmake/packaging.cmake)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
