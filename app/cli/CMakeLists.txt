add_executable(cenote
  compare_command.cpp convert_command.cpp export_command.cpp info_command.cpp interruption.cpp json.cpp main.cpp
  map_command.cpp mapping.cpp mcap_listing.cpp measure_command.cpp places_command.cpp progress_bar.cpp
  record_command.cpp refine_command.cpp results.cpp scenario_options.cpp settings_command.cpp simulate_command.cpp
  summary.cpp)
target_link_libraries(cenote PRIVATE
  cenote_formats cenote_navigation cenote_serving cenote_session cenote_simulation
  CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
# The engine does the work; optimising the argument parser would only slow the build.
target_compile_options(cenote PRIVATE -O1)
target_precompile_headers(cenote PRIVATE <CLI/CLI.hpp> <Eigen/Core> <fmt/format.h> <nlohmann/json.hpp>)
