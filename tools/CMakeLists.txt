# The commands are a library, since the Python package has them too.
file(GLOB sources CONFIGURE_DEPENDS srmab/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(srmab_commands STATIC ${sources})
srmab_favour_build_time(srmab_commands)
srmab_part_of(tools srmab_commands)
target_include_directories(srmab_commands PUBLIC "${PROJECT_SOURCE_DIR}")
srmab_check_includes(srmab_commands ../tools/srmab tools/srmab arms/reading experiment plugin_check plugin_host
  records report results scenario simulation support table vector)
target_link_libraries(srmab_commands PUBLIC srmab_engine PRIVATE Boost::program_options)

add_executable(srmab srmab/main.cpp)
target_link_libraries(srmab PRIVATE srmab_commands)
set_target_properties(srmab PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin"
  BUILD_WITH_INSTALL_RPATH ON
  INSTALL_RPATH "$ORIGIN/../lib")
add_dependencies(srmab srmab_plugins)
if(NOT SKBUILD)  # pip writes a command of its own, which has an interpreter
  install(TARGETS srmab RUNTIME DESTINATION bin)
endif()
srmab_ship(srmab/templates share/srmab/templates)

# The benchmark's baseline, built as its author would: with -O2 and none of our flags.
add_custom_command(OUTPUT plain
  COMMAND ${CMAKE_CXX_COMPILER} -O2 -std=c++20 "${CMAKE_CURRENT_SOURCE_DIR}/benchmark/plain.cpp" -o plain
  DEPENDS benchmark/plain.cpp
  VERBATIM)
srmab_add_plugin(neediest benchmark/neediest.cpp)
set_target_properties(neediest PROPERTIES EXCLUDE_FROM_ALL ON)
add_custom_target(baseline DEPENDS plain neediest)
