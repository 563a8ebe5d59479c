find_package(Catch2 QUIET)
find_package(Python3 3.10 QUIET COMPONENTS Interpreter)
if(NOT Catch2_FOUND OR NOT Python3_FOUND)
  message(STATUS "The tests need Catch2 and Python 3, and are left out. tools/test.sh installs both.")
  return()
endif()

add_library(srmab_test_support INTERFACE)
target_include_directories(srmab_test_support INTERFACE . ../plugins)
target_link_libraries(srmab_test_support INTERFACE srmab_engine hwy::hwy)
target_compile_definitions(srmab_test_support INTERFACE
  SRMAB_PLUGIN_FOLDER="${PROJECT_BINARY_DIR}/lib/srmab/plugins"
  SRMAB_REFERENCE_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/reference")
add_dependencies(srmab_test_support srmab_plugins)

# The index library hides its insides, so the tests link its objects too. Plugins need it loaded.
file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS *_test.cpp)
add_executable(unit_tests ${unit_tests} $<TARGET_OBJECTS:srmab_index_two_state>)
target_compile_options(unit_tests PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(unit_tests PRIVATE srmab_test_support learning)
target_link_options(unit_tests PRIVATE LINKER:--no-as-needed)
if(TARGET Catch2::Catch2WithMain AND Catch2_VERSION VERSION_GREATER_EQUAL 3)
  target_link_libraries(unit_tests PRIVATE Catch2::Catch2WithMain)
else()
  target_sources(unit_tests PRIVATE support/main.cpp)
  set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
  target_link_libraries(unit_tests PRIVATE Catch2::Catch2)
endif()
include(Catch)
catch_discover_tests(unit_tests PROPERTIES TIMEOUT 600)

# Plugins for the end-to-end tests.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/plugins")
srmab_add_plugin(faulty faulty/faulty.cpp)
srmab_add_plugin(faulty_tabular faulty/faulty_tabular.cpp)
srmab_add_plugin(faulty_measure faulty/faulty_measure.cpp)
srmab_add_plugin(twin twins/twins.cpp)
foreach(name myopic poisson)
  srmab_add_plugin(users_${name} faulty/namesake.c)
  target_compile_definitions(users_${name} PRIVATE NAME="${name}")
endforeach()
foreach(fault negative_count no_entry missing_symbol newer_abi)
  string(TOUPPER ${fault} macro)
  srmab_add_plugin(${fault} faulty/faulty_library.c)
  target_compile_definitions(${fault} PRIVATE ${macro})
endforeach()
srmab_add_plugin(version_1 frozen_abi/version_1.c)
foreach(target forms frozen_forms)
  srmab_add_plugin(${target} frozen_abi/forms.cpp)
  target_link_libraries(${target} PRIVATE ${CMAKE_DL_LIBS})
  target_compile_options(${target} PRIVATE -O0 -w)  # some forms are slips that earn a warning
endforeach()
target_compile_definitions(frozen_forms PRIVATE FROZEN)
# The frozen headers cannot be mended, so the linter is not shown the build that uses them.
set_target_properties(frozen_forms PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
foreach(target version_1 frozen_forms)
  target_include_directories(${target} BEFORE PRIVATE frozen_abi)
endforeach()

# Never linked: this only puts the templates before the compiler and the linter.
add_library(templates OBJECT ../tools/srmab/templates/arrivals.cpp ../tools/srmab/templates/measure.cpp
  ../tools/srmab/templates/policy.cpp)
target_link_libraries(templates PRIVATE srmab::sdk)
set_target_properties(templates PROPERTIES UNITY_BUILD OFF)

file(GLOB scripts CONFIGURE_DEPENDS end_to_end/test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "SRMAB_BUILD=${PROJECT_BINARY_DIR}" TIMEOUT 900)
endforeach()
set_tests_properties(test_slurm PROPERTIES LABELS slurm)
# These cap memory, or build plugins without the sanitizers.
set_tests_properties(test_install test_limits PROPERTIES LABELS unsanitized)

if(SRMAB_FUZZ)
  add_subdirectory(fuzz)
endif()
