# One archive, which holds the internal libraries' objects too, so that it is all that has to be installed.
set(parts dive formats geometry map navigation)
list(TRANSFORM parts REPLACE ".+" "$<TARGET_OBJECTS:cenote_\\0>" OUTPUT_VARIABLE objects)

cenote_library(engine SOURCES engine.cpp ${objects} PRIVATE cenote_formats cenote_navigation fmt::fmt)
target_include_directories(cenote_engine PUBLIC include)

# Built here only to be checked.
add_executable(engine-example example/main.cpp)
target_link_libraries(engine-example PRIVATE cenote_engine)
