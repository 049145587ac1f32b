find_package(octomap REQUIRED)
find_path(GEOTIFF_HEADERS geotiffio.h PATH_SUFFIXES geotiff REQUIRED)

cenote_library(exchange
  SOURCES drawing_files.cpp exports.cpp geotiff_file.cpp mesh_files.cpp octomap_file.cpp point_files.cpp
          track_files.cpp
  PUBLIC cenote_formats cenote_survey
  PRIVATE fmt::fmt geotiff nlohmann_json::nlohmann_json octomap tiff tiffxx
  PRECOMPILE <Eigen/Geometry> <filesystem> <fmt/format.h> <functional>)
target_include_directories(cenote_exchange SYSTEM PRIVATE "${GEOTIFF_HEADERS}")
