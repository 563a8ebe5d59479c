cmake_minimum_required(VERSION 3.20)
project(srmab VERSION 1.1.0 DESCRIPTION "A simulator for streaming restless bandits" LANGUAGES C CXX)

option(SRMAB_TESTS "Build the tests" ON)
option(SRMAB_PYTHON "Build the Python package; needs a Python that has nanobind" OFF)
option(SRMAB_WERROR "Treat compiler warnings as errors" OFF)
option(SRMAB_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(SRMAB_FUZZ "Build the libFuzzer targets; needs Clang and SRMAB_SANITIZE" OFF)
set(SRMAB_EDITED "" CACHE STRING "The module that tools/check.sh works on")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile each library as one file, which halves a first build")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Fused multiply-adds would make results depend on the CPU.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wshadow $<$<BOOL:${SRMAB_WERROR}>:-Werror>)
# No object names the checkout, so that clones share a compiler cache.
add_compile_options("-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=")
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12.4)
  add_compile_options(-Wno-restrict)  # false alarms on std::string: GCC bug 105329
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
  add_compile_options(-Wno-psabi)  # pages of notes on how GCC 9 passed a std::pair
endif()
if(SRMAB_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

include(engine/dependencies.cmake)

# The build folder is laid out like an installation, so that both are used in the same way.
function(srmab_ship folder destination)
  get_filename_component(parent "${PROJECT_BINARY_DIR}/${destination}" DIRECTORY)
  file(MAKE_DIRECTORY "${parent}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/${folder}" "${PROJECT_BINARY_DIR}/${destination}" SYMBOLIC)
  install(DIRECTORY "${folder}/" DESTINATION "${destination}")
endfunction()

# For code that does not run for each arm, -O3 only makes the build slower.
function(srmab_favour_build_time target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2>)
endfunction()

# The target `edited` is all that the tests of the edited module need. That module is compiled file
# by file, so that an edit costs one file. A module's sub-folders count as part of it.
add_custom_target(edited)
function(srmab_part_of module target)
  if("${module}/" MATCHES "^${SRMAB_EDITED}/")
    set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
    add_dependencies(edited ${target})
  endif()
endfunction()

add_subdirectory(engine)
add_subdirectory(plugins)
add_subdirectory(tools)
if(SRMAB_PYTHON AND SRMAB_SANITIZE)
  add_subdirectory(engine/python EXCLUDE_FROM_ALL)  # for the linter: Python could not load it
elseif(SRMAB_PYTHON)
  add_subdirectory(engine/python)
endif()
srmab_ship(scenarios share/srmab/scenarios)
install(FILES README.md DESTINATION share/doc/srmab)
install(DIRECTORY docs DESTINATION share/doc/srmab)
if(SRMAB_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(tests/digests)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The srmab developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot, g++ | clang, cmake, make")
include(CPack)
