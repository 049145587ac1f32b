add_executable(missions-bench main.cpp passage.cpp)
target_link_libraries(missions-bench PRIVATE cenote_sorties fmt::fmt)
