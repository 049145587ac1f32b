cenote_library(dive SOURCES parameter.cpp plan.cpp settings.cpp vehicle_profile.cpp PUBLIC cenote_geometry PRIVATE fmt::fmt)
