add_executable(live_bench live_bench.cpp)
target_link_libraries(live_bench PRIVATE cenote_far_end cenote_session)
target_compile_options(live_bench PRIVATE -O1)
