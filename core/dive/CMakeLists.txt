cenote_library(dive SOURCES parameter.cpp settings.cpp vehicle_profile.cpp PUBLIC cenote_geometry PRIVATE fmt::fmt)
