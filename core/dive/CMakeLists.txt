cenote_library(dive SOURCES mission_reading.cpp mission_writing.cpp parameter.cpp plan.cpp settings.cpp vehicle_profile.cpp PUBLIC cenote_geometry PRIVATE fmt::fmt)
