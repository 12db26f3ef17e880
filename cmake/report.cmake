# Compiles a file that the build makes into TARGET, as `std::string_view gridwright::NAME()`.
function(gridwright_embed_bytes target name file)
  get_filename_component(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../web/tools/embed.cmake ABSOLUTE)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  add_custom_command(OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -DPAGE=${file} -DNAME=${name} -DSOURCE=${source} -P ${script}
    DEPENDS ${file} ${script}
    COMMENT "Embedding ${name}"
    VERBATIM)
  target_sources(${target} PRIVATE ${source})
  set_property(SOURCE ${source} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# Bundles a page of web/ with the npm script SCRIPT, and compiles it into TARGET as `std::string_view gridwright::NAME()`.
# The further arguments are the files that it is made from.
function(gridwright_embed_page target name script)
  find_program(GRIDWRIGHT_NPM npm REQUIRED)
  get_filename_component(web ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../web ABSOLUTE)
  set(directory ${CMAKE_CURRENT_BINARY_DIR}/${name})
  set(page ${directory}/${name}.html)

  # install.cmake holds a lock, so the pages may be bundled at the same time.
  add_custom_command(OUTPUT ${page}
    COMMAND ${CMAKE_COMMAND} -DNPM=${GRIDWRIGHT_NPM} -P tools/install.cmake
    COMMAND ${GRIDWRIGHT_NPM} run --silent ${script} -- --outDir ${directory}
    DEPENDS ${ARGN} ${web}/tools/single-page.ts ${web}/package.json ${web}/package-lock.json ${web}/tsconfig.json
    WORKING_DIRECTORY ${web}
    COMMENT "Bundling ${name}.html"
    VERBATIM)
  gridwright_embed_bytes(${target} ${name} ${page})
endfunction()

# Gives TARGET `std::string_view gridwright::report_template()`.
function(gridwright_report_template target)
  get_filename_component(web ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../web ABSOLUTE)
  file(GLOB inputs CONFIGURE_DEPENDS ${web}/src/*.ts ${web}/src/charts/* ${web}/src/operation/* ${web}/src/report/*)
  gridwright_embed_page(${target} report_template build ${inputs} ${web}/vite.config.ts)
endfunction()

# Gives TARGET `std::string_view gridwright::web_application()`. It draws with the report's code, and its templates are
# the examples.
function(gridwright_web_application target)
  get_filename_component(root ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/.. ABSOLUTE)
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS ${root}/web/src/*)
  file(GLOB examples CONFIGURE_DEPENDS ${root}/examples/*.yaml ${root}/examples/*/*.yaml ${root}/examples/*/*.csv)
  gridwright_embed_page(${target} web_application build:app ${inputs} ${examples} ${root}/web/vite.app.config.ts)
endfunction()
