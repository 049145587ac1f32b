find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)

# Qt would put the checkout's path into every test, which keeps ccache from sharing them.
set_target_properties(Qt6::Test PROPERTIES INTERFACE_COMPILE_DEFINITIONS QT_TESTLIB_LIB)

cenote_library(test_harness SOURCES harness/suite.cpp PUBLIC Qt6::Test)
target_compile_definitions(cenote_test_harness PRIVATE
  CENOTE_PROGRAMS="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" CENOTE_SOURCE="${PROJECT_SOURCE_DIR}")

# cenote_tests(NAME SOURCES file... LIBRARIES library... [PRECOMPILE header...] [LAUNCHER word...])
# Adds the executable NAME_tests, and a CTest test for each source named SUITE_test.cpp.
function(cenote_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;PRECOMPILE;LAUNCHER")
  add_executable(${name}_tests ${arg_SOURCES})
  # Qt 6.4's moc cannot parse <concepts>, so it is told that it has been read already.
  set_target_properties(${name}_tests PROPERTIES AUTOMOC ON AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)
  target_link_libraries(${name}_tests PRIVATE cenote_test_harness ${arg_LIBRARIES})
  target_compile_options(${name}_tests PRIVATE -O1)
  target_precompile_headers(${name}_tests PRIVATE <QTest> <Eigen/Core> <filesystem> ${arg_PRECOMPILE})
  foreach(source IN LISTS arg_SOURCES)
    if(source MATCHES "([a-z_0-9]+)_test\\.cpp$")
      add_test(NAME ${name}.${CMAKE_MATCH_1} COMMAND ${arg_LAUNCHER} $<TARGET_FILE:${name}_tests> ${CMAKE_MATCH_1})
    endif()
  endforeach()
endfunction()

add_test(NAME layers COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" -P "${CMAKE_CURRENT_SOURCE_DIR}/layers.cmake")
add_test(NAME installed COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/installed" "${PROJECT_BINARY_DIR}")

cenote_tests(dive
  SOURCES
    harness/main.cpp foundation/foundation_test.cpp geometry/geometry_test.cpp dive/settings_test.cpp
    formats/clock_test.cpp formats/dive_reader_test.cpp formats/dive_writer_test.cpp formats/map_file_test.cpp
    formats/fixtures_test.cpp formats/iso_time_test.cpp formats/mission_test.cpp formats/mistake_watch_test.cpp
    formats/plan_test.cpp
    formats/profile_test.cpp formats/table_test.cpp simulation/simulator_test.cpp
  LIBRARIES cenote_formats cenote_simulation rapidcheck fmt::fmt ZLIB::ZLIB
  PRECOMPILE <rapidcheck.h> <fmt/format.h>)

cenote_tests(recording
  SOURCES harness/main.cpp cli/convert_command_test.cpp formats/mcap_test.cpp formats/recording_test.cpp
  LIBRARIES cenote_formats rapidcheck)
add_dependencies(recording_tests cenote)

cenote_tests(map
  SOURCES harness/main.cpp map/beam_insertion_test.cpp map/evidence_grid_test.cpp map/kernels_test.cpp
  LIBRARIES cenote_map rapidcheck hwy::hwy)

cenote_tests(navigation
  SOURCES
    harness/main.cpp navigation/trial.cpp navigation/budget_test.cpp navigation/dead_reckoning_test.cpp
    navigation/echo_picking_test.cpp navigation/localization_test.cpp navigation/scan_slam_test.cpp
    navigation/scanning_sonar_test.cpp navigation/sensor_failure_test.cpp navigation/slam_test.cpp
  LIBRARIES cenote_navigation cenote_simulation rapidcheck)

cenote_tests(engine SOURCES harness/main.cpp engine/engine_test.cpp LIBRARIES cenote_engine Eigen3::Eigen)

cenote_library(sorties
  SOURCES control/manoeuvres.cpp control/sortie.cpp
  PUBLIC cenote_simulation Qt6::Core)

cenote_tests(control
  SOURCES
    harness/main.cpp control/autopilot_test.cpp control/executive_test.cpp control/open_water_test.cpp
    control/routes_test.cpp control/wall_work_test.cpp simulation/scenario_test.cpp
  LIBRARIES cenote_sorties fmt::fmt rapidcheck
  PRECOMPILE <Eigen/Geometry> <rapidcheck.h>)

add_subdirectory(devices)
add_subdirectory(fuzz)
add_subdirectory(live)
add_subdirectory(open_water)
add_subdirectory(bench/engine)
add_subdirectory(bench/missions)
add_subdirectory(bench/live)
add_subdirectory(bench/open_water)

cenote_tests(cli
  SOURCES harness/main.cpp cli/commands_test.cpp cli/map_command_test.cpp
  LIBRARIES cenote_formats cenote_simulation)
add_dependencies(cli_tests cenote)

if(CENOTE_CONSOLE)
  add_subdirectory(survey)
  add_subdirectory(console)
  add_subdirectory(bench/console)
endif()
