find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/(releases|properties)/")
add_executable(gridwright_tests ${sources})
target_include_directories(gridwright_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(gridwright_tests PRIVATE GRIDWRIGHT_TESTS="${CMAKE_CURRENT_SOURCE_DIR}")
# The tests' own code is not where the time goes, and it compiles three times faster like this.
target_compile_options(gridwright_tests PRIVATE -O0)
target_link_libraries(gridwright_tests PRIVATE gridwright_api GTest::gmock GTest::gtest_main)
set_target_properties(gridwright_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
gtest_discover_tests(gridwright_tests DISCOVERY_MODE PRE_TEST)

add_executable(command_runner properties/commands.cpp)
target_link_libraries(command_runner PRIVATE gridwright_cli)
set_target_properties(command_runner PROPERTIES OUTPUT_NAME gridwright_commands
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The tests build these against an installed library. Here they are declared for the linter.
add_library(library_users OBJECT EXCLUDE_FROM_ALL
  ${PROJECT_SOURCE_DIR}/examples/library/cost.cpp releases/0.1/programs/program.cpp)
set_target_properties(library_users PROPERTIES UNITY_BUILD OFF)
target_link_libraries(library_users PRIVATE gridwright_api)
