add_executable(open-water-bench consistency.cpp cost.cpp main.cpp)
target_link_libraries(open-water-bench PRIVATE cenote_formats cenote_navigation cenote_simulation cenote_survey fmt::fmt)
target_precompile_headers(open-water-bench PRIVATE <Eigen/Geometry> <fmt/format.h> <filesystem> <functional>)
