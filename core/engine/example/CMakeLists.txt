cmake_minimum_required(VERSION 3.25)
project(CenoteExample LANGUAGES CXX)

find_package(Cenote 0.1 REQUIRED)

add_executable(example main.cpp)
target_link_libraries(example PRIVATE Cenote::engine)
