add_executable(live_bench live_bench.cpp)
target_link_libraries(live_bench PRIVATE cenote_far_end cenote_session)
target_compile_options(live_bench PRIVATE -O1)

add_executable(endurance_bench endurance_bench.cpp)
target_link_libraries(endurance_bench PRIVATE cenote_serving cenote_session fmt::fmt)
target_compile_options(endurance_bench PRIVATE -O1)
