find_package(nanoflann REQUIRED)

cenote_library(survey
  SOURCES bathymetry.cpp cavity.cpp comparison.cpp drawing.cpp field.cpp figures.cpp georeference.cpp neighbours.cpp
          sections.cpp site.cpp skin.cpp
  PUBLIC cenote_map
  PRIVATE fmt::fmt nanoflann::nanoflann PkgConfig::GeographicLib
  PRECOMPILE <Eigen/Geometry> <fmt/format.h> <chrono> <functional> <memory>)
