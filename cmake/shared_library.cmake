# What other programs link to. It exports only the interface of include/gridwright.
add_library(gridwright_shared SHARED core/version.cpp)
target_link_libraries(gridwright_shared PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,gridwright_api>)
target_link_options(gridwright_shared PRIVATE LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)
set_property(TARGET gridwright_shared PROPERTY LINK_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/exports.map)
target_include_directories(gridwright_shared INTERFACE $<INSTALL_INTERFACE:include>)
target_compile_features(gridwright_shared INTERFACE cxx_std_20)
set_target_properties(gridwright_shared PROPERTIES OUTPUT_NAME gridwright EXPORT_NAME gridwright
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
