execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(srmab_python NB_SUPPRESS_WARNINGS ${sources})
target_compile_options(nanobind-static PRIVATE -w)  # its code is not ours to mend
set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
target_link_libraries(srmab_python PRIVATE srmab_commands)
srmab_check_includes(srmab_python python/binding
  experiment plugin_host report results scenario/points scenario/settings simulation support tools/srmab)
srmab_part_of(python srmab_python)
add_dependencies(srmab_python srmab_plugins)

# pip copies the modules, and has all else installed under srmab/_prefix: see pyproject.toml.
if(SKBUILD)
  install(TARGETS srmab_python LIBRARY DESTINATION "${SKBUILD_PLATLIB_DIR}/srmab")
endif()

# Lays out the package around the module TARGET as pip installs it, in FOLDER/srmab.
function(srmab_lay_out_package target folder)
  set(package "${folder}/srmab")
  set(source "${PROJECT_SOURCE_DIR}/engine/python/srmab")
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME _engine
    LIBRARY_OUTPUT_DIRECTORY "${package}"
    BUILD_WITH_INSTALL_RPATH ON
    INSTALL_RPATH "$ORIGIN/_prefix/lib")
  file(MAKE_DIRECTORY "${package}/_prefix")
  foreach(part include lib share)
    file(CREATE_LINK "${PROJECT_BINARY_DIR}/${part}" "${package}/_prefix/${part}" SYMBOLIC)
  endforeach()
  file(GLOB earlier "${package}/*")
  list(FILTER earlier EXCLUDE REGEX "/_prefix$|\\.so$")
  file(REMOVE_RECURSE ${earlier} "${package}/py.typed")
  file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE "${source}" "${source}/*.py" "${source}/*.pyi" "${source}/*.typed")
  foreach(module ${modules})
    get_filename_component(parent "${package}/${module}" DIRECTORY)
    file(MAKE_DIRECTORY "${parent}")
    file(CREATE_LINK "${source}/${module}" "${package}/${module}" SYMBOLIC)
  endforeach()
endfunction()

srmab_lay_out_package(srmab_python "${PROJECT_BINARY_DIR}/python")

if(SRMAB_TESTS)
  # The same package, with the kinds of arm that only the tests have.
  nanobind_add_module(srmab_python_for_tests NB_SUPPRESS_WARNINGS $<TARGET_OBJECTS:srmab_python>)
  target_link_libraries(srmab_python_for_tests PRIVATE srmab_kinds_for_tests srmab_commands)
  srmab_lay_out_package(srmab_python_for_tests "${PROJECT_BINARY_DIR}/tests/python")
endif()
