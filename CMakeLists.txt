cmake_minimum_required(VERSION 3.25)
project(gridwright VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The layers also go into the shared library and the Python module.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# Only what include/gridwright marks with GRIDWRIGHT_API is visible outside the shared library.
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
# Most of a file's compile time goes to its headers, so each layer is compiled as one unit.
option(CMAKE_UNITY_BUILD "Compile a layer's files together. Off, a small change builds sooner." ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

option(GRIDWRIGHT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
set(GRIDWRIGHT_SANITIZE "" CACHE STRING "What follows -fsanitize=, such as address,undefined")

include(cmake/dependencies.cmake)
include(cmake/layers.cmake)
include(cmake/report.cmake)
add_subdirectory(src)
include(cmake/install.cmake)

if(GRIDWRIGHT_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(fuzz)
endif()
