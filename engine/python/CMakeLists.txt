execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(srmab_python NB_SUPPRESS_WARNINGS ${sources})
target_compile_options(nanobind-static PRIVATE -w)  # its code is not ours to mend
set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
target_link_libraries(srmab_python PRIVATE srmab_commands)
target_include_directories(srmab_python PRIVATE "${PROJECT_SOURCE_DIR}")
srmab_check_includes(srmab_python python/binding
  experiment plugin_host report results scenario simulation support tools/srmab)
srmab_part_of(python srmab_python)
add_dependencies(srmab_python srmab_plugins)

# pip copies the modules, and has all else installed under srmab/_prefix: see pyproject.toml.
if(SKBUILD)
  install(TARGETS srmab_python LIBRARY DESTINATION "${SKBUILD_PLATLIB_DIR}/srmab")
endif()

# With build/python on its path, Python finds the package laid out as pip installs it.
set(package "${PROJECT_BINARY_DIR}/python/srmab")
set_target_properties(srmab_python PROPERTIES
  OUTPUT_NAME _engine
  LIBRARY_OUTPUT_DIRECTORY "${package}"
  BUILD_WITH_INSTALL_RPATH ON
  INSTALL_RPATH "$ORIGIN/_prefix/lib")
file(MAKE_DIRECTORY "${package}/_prefix")
foreach(folder include lib share)
  file(CREATE_LINK "${PROJECT_BINARY_DIR}/${folder}" "${package}/_prefix/${folder}" SYMBOLIC)
endforeach()
file(GLOB earlier "${package}/*")
list(FILTER earlier EXCLUDE REGEX "/_prefix$|\\.so$")
file(REMOVE_RECURSE ${earlier} "${package}/py.typed")
file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/srmab"
  srmab/*.py srmab/*.pyi srmab/*.typed)
foreach(module ${modules})
  get_filename_component(folder "${package}/${module}" DIRECTORY)
  file(MAKE_DIRECTORY "${folder}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/srmab/${module}" "${package}/${module}" SYMBOLIC)
endforeach()
