# Provides power_grid_model::power_grid_model_c: an installed power-grid-model, or else the library in its pinned wheel.
find_package(power_grid_model 1.12 QUIET CONFIG)
if(power_grid_model_FOUND)
  return()
endif()

set(pgm_version 1.12.110)
set(pgm_folder ${PROJECT_SOURCE_DIR}/.dependencies/power-grid-model-${pgm_version})
set(pgm_root ${pgm_folder}/power_grid_model/_core/power_grid_model_c)
if(NOT EXISTS ${pgm_root}/include/power_grid_model_c.h)
  fetch_wheel(power-grid-model ${pgm_version} ${pgm_folder})
endif()

set(pgm_library libpower_grid_model_c${CMAKE_SHARED_LIBRARY_SUFFIX}.${pgm_version})
add_library(power_grid_model::power_grid_model_c SHARED IMPORTED GLOBAL)
set_target_properties(power_grid_model::power_grid_model_c PROPERTIES
  IMPORTED_LOCATION ${pgm_root}/lib64/${pgm_library}
  IMPORTED_SONAME ${pgm_library}
  INTERFACE_INCLUDE_DIRECTORIES ${pgm_root}/include)
