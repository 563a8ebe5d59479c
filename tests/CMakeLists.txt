find_package(Catch2 QUIET)
find_package(Python3 3.10 QUIET COMPONENTS Interpreter)
if(NOT Catch2_FOUND OR NOT Python3_FOUND)
  message(STATUS "The tests need Catch2 and Python 3, and are left out. tools/test.sh installs both.")
  return()
endif()

add_library(srmab_test_support STATIC support/folders.cpp)
target_include_directories(srmab_test_support PUBLIC . ../plugins)
target_link_libraries(srmab_test_support PUBLIC srmab_engine hwy::hwy)
target_compile_definitions(srmab_test_support PRIVATE
  SRMAB_PLUGIN_FOLDER="${PROJECT_BINARY_DIR}/lib/srmab/plugins"
  SRMAB_REFERENCE_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/reference")
add_dependencies(srmab_test_support srmab_plugins)

if(NOT TARGET Catch2::Catch2WithMain OR Catch2_VERSION VERSION_LESS 3)
  add_library(catch_main STATIC support/main.cpp)
  target_include_directories(catch_main PRIVATE .)
  target_compile_options(catch_main PRIVATE -O0)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
else()
  add_library(catch_main ALIAS Catch2::Catch2WithMain)
endif()
include(Catch)

# A program for each module's unit tests, which are labelled with its name.
file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *_test.cpp)
list(TRANSFORM folders REPLACE "^(plugins|engine/(index/)?[a-z_]+)/.*$" "\\1")
list(REMOVE_DUPLICATES folders)
foreach(folder ${folders})
  string(REGEX REPLACE "^engine/" "" module ${folder})
  string(REPLACE / _ target ${module}_tests)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  add_executable(${target} ${sources})
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_link_libraries(${target} PRIVATE srmab_test_support catch_main)
  target_link_options(${target} PRIVATE LINKER:--no-as-needed)  # plugins need the index library loaded
  catch_discover_tests(${target} PROPERTIES TIMEOUT 600 LABELS ${module})
  srmab_part_of(${module} ${target})
endforeach()
target_sources(index_two_state_tests PRIVATE $<TARGET_OBJECTS:srmab_index_two_state>)  # hidden in the library
target_link_libraries(arms_tests PRIVATE srmab_kinds_for_tests)
target_link_libraries(plugins_tests PRIVATE learning)
# Eigen's settings decide the layout of its types, so they must be the module's.
target_link_libraries(records_tests PRIVATE Eigen3::Eigen)
target_compile_definitions(records_tests PRIVATE $<TARGET_PROPERTY:srmab_records,COMPILE_DEFINITIONS>)

# Plugins for the end-to-end tests.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/plugins")
srmab_add_plugin(faulty faulty/faulty.cpp)
srmab_add_plugin(faulty_tabular faulty/faulty_tabular.cpp)
srmab_add_plugin(faulty_measure faulty/faulty_measure.cpp)
srmab_add_plugin(users_trace faulty/users_trace.cpp)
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
add_subdirectory(frozen_abi)
get_directory_property(test_plugins BUILDSYSTEM_TARGETS)
list(FILTER test_plugins EXCLUDE REGEX "_tests$|^catch_main$|^srmab_test_support$")

# Never linked: this only puts the templates before the compiler and the linter.
add_library(templates OBJECT ../tools/srmab/templates/arrivals.cpp ../tools/srmab/templates/measure.cpp
  ../tools/srmab/templates/policy.cpp ../tools/srmab/templates/world.cpp)
target_link_libraries(templates PRIVATE srmab::sdk)
set_target_properties(templates PROPERTIES UNITY_BUILD OFF)

add_subdirectory(end_to_end)
if(SRMAB_FUZZ)
  add_subdirectory(fuzz)
endif()
