cmake_minimum_required(VERSION 3.25)
project(program LANGUAGES CXX)

find_package(gridwright 0.1 REQUIRED)
add_executable(program program.cpp)
target_link_libraries(program PRIVATE gridwright::gridwright)
