find_package(octomap REQUIRED)

add_executable(engine-bench filter_bench.cpp grid_bench.cpp main.cpp workload.cpp)
target_link_libraries(engine-bench PRIVATE cenote_formats cenote_navigation cenote_simulation fmt::fmt hwy::hwy octomap Qt6::Core)
