find_package(assimp REQUIRED)
find_package(embree 3 REQUIRED)

# cenote_embed(KIND name...) writes the function KINDResources() over the named files in resources/KINDs.
function(cenote_embed kind)
  foreach(name IN LISTS ARGN)
    set(file "${PROJECT_SOURCE_DIR}/resources/${kind}s/${name}.toml")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    file(READ "${file}" text)
    string(APPEND resources "{\"${name}\", R\"toml(${text})toml\"},\n")
  endforeach()
  configure_file(resources.cpp.in ${kind}_resources.cpp @ONLY)
endfunction()

cenote_embed(scenario tank cave quarry pond field field-alternating field-1200 field-1200-alternating hydrophones
  transponders)
cenote_embed(vehicle depthx bluerov2 odyssey)

cenote_library(simulation
  SOURCES flight.cpp hull.cpp mesh_chart.cpp mesh_rock.cpp mesh_world.cpp mission.cpp rehearsal.cpp route.cpp scenario.cpp
          simulator.cpp stock.cpp vehicle.cpp world.cpp
          sensors/hydrophones.cpp sensors/motion_sensors.cpp sensors/pencil_beams.cpp sensors/scanning_sonar.cpp
          sensors/target_sonar.cpp
          sites/basins.cpp sites/cave.cpp sites/field.cpp sites/relief.cpp
          scenario_resources.cpp vehicle_resources.cpp
  PUBLIC cenote_control
  PRIVATE cenote_formats assimp::assimp embree fmt::fmt tomlplusplus::tomlplusplus
  PRECOMPILE <Eigen/Geometry> <fmt/format.h> <chrono> <deque> <filesystem> <functional> <map> <memory> <variant>)
