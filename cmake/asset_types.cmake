# Generates the list of asset types from the functions `AssetType NAME_type()` that the sources of src/components define.
# The build includes this file, and runs it as a script whenever one of those sources changes.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  file(GLOB_RECURSE component_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/components/*.cpp)
  set(list_source ${CMAKE_CURRENT_BINARY_DIR}/asset_type_functions.cpp)
  add_custom_command(OUTPUT ${list_source}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/src/components -DOUTPUT=${list_source}
      -P ${CMAKE_CURRENT_LIST_FILE}
    DEPENDS ${component_sources} ${CMAKE_CURRENT_LIST_FILE}
    COMMENT "Listing the asset types"
    VERBATIM)
  target_sources(gridwright_components PRIVATE ${list_source})
  set_property(SOURCE ${list_source} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
  return()
endif()

cmake_policy(VERSION 3.20)

# The reference, the schema and messages list these types first. Any others follow in alphabetical order.
set(leading demand source converter storage grid line pv wind hydro pumped_hydro power_to_gas biogas heat_pump
  solar_collector solar_thermal vehicle fixed_cost)

file(GLOB_RECURSE sources ${FOLDER}/*.cpp)
set(names "")
foreach(source IN LISTS sources)
  file(READ ${source} text)
  string(REGEX MATCHALL "\nAssetType [a-z0-9_]+_type\\(\\) {" definitions "${text}")
  list(TRANSFORM definitions REPLACE "\nAssetType ([a-z0-9_]+)_type.*" "\\1")
  list(APPEND names ${definitions})
endforeach()
list(SORT names)
list(PREPEND names ${leading})
list(REMOVE_DUPLICATES names)

set(declarations "")
set(functions "")
foreach(name IN LISTS names)
  string(APPEND declarations "AssetType ${name}_type();\n")
  string(APPEND functions "${name}_type, ")
endforeach()
file(WRITE ${OUTPUT} "#include <vector>
namespace gridwright {
struct AssetType;
${declarations}std::vector<AssetType (*)()> asset_type_functions() { return {${functions}}; }
}
")
