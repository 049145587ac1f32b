add_executable(console_bench console_bench.cpp)
target_link_libraries(console_bench PRIVATE cenote_console)
target_compile_options(console_bench PRIVATE -O1)
