add_library(gridwright_settings INTERFACE)
target_include_directories(gridwright_settings INTERFACE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(gridwright_settings INTERFACE fmt::fmt)
# Designated initialisers leave fields out on purpose. The solver's vectors never cross a library boundary (psabi).
target_compile_options(gridwright_settings INTERFACE
  -Wall -Wextra -Wshadow -Wno-missing-field-initializers -Wno-psabi)
# GCC 12 reports these two inside std::string and std::optional in correct code.
target_compile_options(gridwright_settings INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>)
target_compile_options(gridwright_settings INTERFACE -fno-semantic-interposition)
if(GRIDWRIGHT_SANITIZE)
  target_compile_definitions(gridwright_settings INTERFACE _GLIBCXX_ASSERTIONS GRIDWRIGHT_SANITIZED)
  target_compile_options(gridwright_settings INTERFACE -fsanitize=${GRIDWRIGHT_SANITIZE} -fno-sanitize-recover=all)
  target_link_options(gridwright_settings INTERFACE -fsanitize=${GRIDWRIGHT_SANITIZE})
endif()

# One static library from the sources of src/NAME. USES names the layers below it, PRIVATE outside libraries.
# In a unity build the layer is one unit, and each subfolder named under APART is another.
function(gridwright_layer name)
  cmake_parse_arguments(layer "" "" "USES;APART;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp)
  list(TRANSFORM layer_USES PREPEND gridwright_)
  add_library(gridwright_${name} STATIC ${sources})
  target_link_libraries(gridwright_${name} PUBLIC gridwright_settings ${layer_USES} PRIVATE ${layer_PRIVATE})
  set_target_properties(gridwright_${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  set_property(SOURCE ${sources} PROPERTY UNITY_GROUP ${name})
  foreach(folder IN LISTS layer_APART)
    file(GLOB_RECURSE apart ${PROJECT_SOURCE_DIR}/src/${name}/${folder}/*.cpp)
    set_property(SOURCE ${apart} PROPERTY UNITY_GROUP ${folder})
  endforeach()
endfunction()

# Compiles files into TARGET as `std::vector<EmbeddedFile> gridwright::FUNCTION()`, declared in core/io/embedded.hpp.
function(gridwright_embed target function)
  set(entries "")
  foreach(path IN LISTS ARGN)
    get_filename_component(name ${path} NAME_WE)
    file(READ ${path} text)
    string(APPEND entries "{\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "core/io/embedded.hpp"
namespace gridwright {
std::vector<EmbeddedFile> @function@() { return {@entries@}; }
}
]])
  target_sources(${target} PRIVATE ${source})
  set_property(SOURCE ${source} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
