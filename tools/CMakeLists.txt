file(GLOB sources CONFIGURE_DEPENDS srmab/*.cpp)
add_executable(srmab ${sources})
srmab_favour_build_time(srmab)
target_link_libraries(srmab PRIVATE srmab_engine Boost::program_options)
set_target_properties(srmab PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin"
  BUILD_WITH_INSTALL_RPATH ON
  INSTALL_RPATH "$ORIGIN/../lib")
add_dependencies(srmab srmab_plugins)
install(TARGETS srmab RUNTIME DESTINATION bin)
srmab_ship(srmab/templates share/srmab/templates)

# The benchmark's baseline, built as its author would: with -O2 and none of our flags.
add_custom_command(OUTPUT plain
  COMMAND ${CMAKE_CXX_COMPILER} -O2 -std=c++20 "${CMAKE_CURRENT_SOURCE_DIR}/benchmark/plain.cpp" -o plain
  DEPENDS benchmark/plain.cpp
  VERBATIM)
add_custom_target(baseline DEPENDS plain)
