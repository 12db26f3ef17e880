# Provides highs::highs: an installed HiGHS, or else the library in the pinned `highsbox` wheel.
# The wheel is built for the old string ABI, so only the C API may be used.
find_package(highs 1.15 QUIET CONFIG)
if(highs_FOUND)
  return()
endif()

set(highs_version 1.15.1)
set(highs_folder ${PROJECT_SOURCE_DIR}/.dependencies/highsbox-${highs_version})
set(highs_root ${highs_folder}/highsbox/highs_dist)
if(NOT EXISTS ${highs_root}/include/highs/interfaces/highs_c_api.h)
  fetch_wheel(highsbox ${highs_version} ${highs_folder})
endif()

add_library(highs::highs SHARED IMPORTED GLOBAL)
set_target_properties(highs::highs PROPERTIES
  IMPORTED_LOCATION ${highs_root}/lib/libhighs${CMAKE_SHARED_LIBRARY_SUFFIX}
  IMPORTED_SONAME libhighs${CMAKE_SHARED_LIBRARY_SUFFIX}
  INTERFACE_INCLUDE_DIRECTORIES ${highs_root}/include/highs)
