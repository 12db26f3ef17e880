add_executable(gridwright_fuzz EXCLUDE_FROM_ALL targets.cpp)
target_link_libraries(gridwright_fuzz PRIVATE gridwright_importers ZLIB::ZLIB)
# Only the fuzz preset builds it. Elsewhere it is declared for the linter.
target_link_options(gridwright_fuzz PRIVATE -fsanitize=fuzzer)
set_target_properties(gridwright_fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
