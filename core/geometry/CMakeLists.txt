cenote_library(geometry SOURCES geodesy.cpp pose.cpp PUBLIC Eigen3::Eigen PRIVATE PkgConfig::GeographicLib)
