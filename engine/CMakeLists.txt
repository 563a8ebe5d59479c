srmab_ship(sdk/include/srmab include/srmab)
srmab_ship(sdk/cmake lib/cmake/srmab)

# Fails the target's build if a file in FOLDER includes a header of a module that is not listed.
# Folders count from engine/.
function(srmab_check_includes target folder)
  set(engine "${PROJECT_SOURCE_DIR}/engine")
  file(GLOB_RECURSE files CONFIGURE_DEPENDS "${engine}/${folder}/*.?pp")
  foreach(used ${ARGN})
    if(used MATCHES "^arms(/|$)" AND NOT used STREQUAL arms/reading)
      message(FATAL_ERROR "${folder} uses ${used}, but only arms/kinds.cmake may name a kind of arm")
    endif()
  endforeach()
  list(JOIN ARGN , uses)
  add_custom_command(OUTPUT ${target}.arrows
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DUSES=${uses} -P check_arrows.cmake
    COMMAND ${CMAKE_COMMAND} -E touch "${CMAKE_CURRENT_BINARY_DIR}/${target}.arrows"
    DEPENDS ${files} "${engine}/check_arrows.cmake"
    WORKING_DIRECTORY "${engine}"
    COMMENT "Checking the includes of ${folder}" VERBATIM)
  target_sources(${target} PRIVATE ${target}.arrows)
endfunction()

# srmab_module(FOLDER [NAME name] [OBJECT] USES module... LINKS library...) makes a library of the sources in a
# folder and its sub-folders, named like srmab_arms_two_state.
function(srmab_module folder)
  cmake_parse_arguments(PARSE_ARGV 1 module OBJECT NAME "USES;LINKS")
  if(NOT module_NAME)
    set(module_NAME ${folder})
  endif()
  string(REPLACE / _ target srmab_${module_NAME})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  foreach(source ${sources})
    # Highway includes such a file once for each target, so it is compiled alone.
    file(STRINGS ${source} for_each_target REGEX "^#define HWY_TARGET_INCLUDE")
    if(for_each_target)
      set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
  if(module_OBJECT)
    add_library(${target} OBJECT ${sources})
  else()
    add_library(${target} STATIC ${sources})
  endif()
  srmab_check_includes(${target} ${folder} ${module_USES})
  srmab_part_of(${module_NAME} ${target})
  target_include_directories(${target} PRIVATE . sdk/include)
  list(TRANSFORM module_USES REPLACE / _)
  list(TRANSFORM module_USES PREPEND srmab_)
  target_link_libraries(${target} PRIVATE ${module_USES} ${module_LINKS})
endfunction()

srmab_module(vector LINKS hwy::hwy)
srmab_module(support LINKS fmt::fmt Iconv::Iconv nlohmann_json::nlohmann_json ${XXHASH_LIBRARY} ZLIB::ZLIB)
srmab_module(table USES support)
add_library(srmab_outcome INTERFACE)

# The index functions are shared by the program and every plugin, which reach them through the SDK.
srmab_module(index/two_state OBJECT USES vector LINKS hwy::hwy)
srmab_module(index/tabular OBJECT USES vector LINKS Eigen3::Eigen hwy::hwy)
srmab_module(index/random OBJECT)
srmab_module(index/relaxation OBJECT USES index/tabular LINKS clp)
add_library(srmab_index SHARED)
target_link_libraries(srmab_index PRIVATE srmab_index_two_state srmab_index_tabular srmab_index_relaxation srmab_index_random)
add_library(srmab::sdk ALIAS srmab_index)
target_include_directories(srmab_index INTERFACE sdk/include)
set_target_properties(srmab_index PROPERTIES SOVERSION 1 LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
if(SKBUILD)  # a wheel would hold the link as a second copy
  set(namelink NAMELINK_SKIP)
endif()
install(TARGETS srmab_index LIBRARY DESTINATION lib ${namelink})

srmab_module(plugin_host USES outcome support table vector LINKS Boost::headers ${CMAKE_DL_LIBS})
srmab_module(simulation USES outcome plugin_host support vector LINKS hwy::hwy)
srmab_module(population USES simulation support vector)
# yaml-cpp's target gained its namespace in 0.8.
srmab_module(scenario/settings USES results support
  LINKS $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)
srmab_module(scenario/inputs USES plugin_host scenario/settings support table)
srmab_module(arms/reading USES population scenario/inputs scenario/settings simulation support table
  LINKS srmab_kinds)
include(arms/table.cmake)
srmab_module(scenario/points USES arms/reading plugin_host results scenario/inputs scenario/settings simulation support)
srmab_module(results USES outcome support table LINKS SQLite3::SQLite3 nlohmann_json::nlohmann_json)
srmab_module(report USES outcome results support table LINKS Boost::headers)
srmab_module(experiment USES outcome plugin_host results scenario/points simulation support table
  LINKS Boost::headers clp TBB::tbb Threads::Threads)
srmab_module(records USES outcome plugin_host population simulation support table LINKS Boost::headers Eigen3::Eigen)
srmab_module(plugin_check USES arms/reading experiment outcome plugin_host scenario/inputs scenario/points simulation support)

add_library(srmab_engine INTERFACE)
target_include_directories(srmab_engine INTERFACE .)
target_link_libraries(srmab_engine INTERFACE srmab_plugin_check srmab_records srmab_report srmab_index fmt::fmt)

# Eigen would otherwise cut its sums to fit the CPU's caches and vectors, and fuse them on Arm.
target_compile_definitions(srmab_index_tabular PRIVATE EIGEN_NO_CPUID EIGEN_DONT_VECTORIZE
  EIGEN_DEFAULT_L1_CACHE_SIZE=32768 EIGEN_DEFAULT_L2_CACHE_SIZE=524288 EIGEN_DEFAULT_L3_CACHE_SIZE=4194304)
target_compile_definitions(srmab_records PRIVATE $<TARGET_PROPERTY:srmab_index_tabular,COMPILE_DEFINITIONS>)
target_compile_definitions(srmab_plugin_host PRIVATE BOOST_DLL_USE_STD_FS)
# With long doubles, Boost.Math aborts at start-up under Valgrind.
target_compile_definitions(srmab_records PRIVATE BOOST_MATH_PROMOTE_DOUBLE_POLICY=false)
target_compile_definitions(srmab_report PRIVATE BOOST_MATH_PROMOTE_DOUBLE_POLICY=false)
target_compile_definitions(srmab_experiment PRIVATE
  SRMAB_VERSION="${PROJECT_VERSION}"
  SRMAB_COMPILER="${CMAKE_CXX_COMPILER_ID}-${CMAKE_CXX_COMPILER_VERSION}"
  SRMAB_HIGHWAY_VERSION="${hwy_VERSION}"
  SRMAB_JSON_VERSION="${nlohmann_json_VERSION}"
  SRMAB_YAML_VERSION="${yaml-cpp_VERSION}")

foreach(module arms_reading experiment index_relaxation plugin_check records report results scenario_inputs
    scenario_points scenario_settings support table)
  srmab_favour_build_time(srmab_${module})
endforeach()
if(SRMAB_SANITIZE)
  # Clang takes ten minutes to optimise this file's inlined loops once they are instrumented.
  set_source_files_properties(index/two_state/solves/closed_forms.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
if(SRMAB_FUZZ)
  # Coverage steers the fuzzers through the code that reads input. In kernels it only slows the tests.
  foreach(module arms_reading plugin_host population records scenario_inputs scenario_points
      scenario_settings support table)
    target_compile_options(srmab_${module} PRIVATE -fsanitize=fuzzer-no-link)
  endforeach()
  file(GLOB readers arms/*/reading/*.cpp)
  set_source_files_properties(${readers} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()
