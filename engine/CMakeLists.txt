srmab_ship(sdk/include/srmab include/srmab)
srmab_ship(sdk/cmake lib/cmake/srmab)

# srmab_module(FOLDER TYPE LIBRARY...) makes the library srmab_FOLDER from a folder's sources.
function(srmab_module folder type)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(srmab_${folder} ${type} ${sources})
  target_include_directories(srmab_${folder} PRIVATE . sdk/include)
  target_link_libraries(srmab_${folder} PRIVATE ${ARGN})
endfunction()

srmab_module(vector STATIC hwy::hwy)
srmab_module(support STATIC fmt::fmt nlohmann_json::nlohmann_json ${XXHASH_LIBRARY})
srmab_module(table STATIC srmab_support)
srmab_module(plugin_host STATIC srmab_table srmab_vector Boost::headers ${CMAKE_DL_LIBS})
srmab_module(simulation STATIC srmab_plugin_host srmab_index hwy::hwy Boost::headers)
# yaml-cpp's target gained its namespace in 0.8.
srmab_module(scenario STATIC srmab_simulation $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)
srmab_module(results STATIC srmab_table SQLite::SQLite3 nlohmann_json::nlohmann_json)
srmab_module(experiment STATIC srmab_scenario srmab_results Boost::headers TBB::tbb Threads::Threads)
srmab_module(report STATIC srmab_results Boost::headers)
srmab_module(records STATIC srmab_simulation Boost::headers)
srmab_module(plugin_check STATIC srmab_experiment)

add_library(srmab_engine INTERFACE)
target_include_directories(srmab_engine INTERFACE .)
target_link_libraries(srmab_engine INTERFACE srmab_plugin_check srmab_records srmab_report srmab_index fmt::fmt)

# The index functions are shared by the program and every plugin.
srmab_module(index SHARED srmab_vector hwy::hwy)
add_library(srmab::sdk ALIAS srmab_index)
target_include_directories(srmab_index INTERFACE sdk/include)
set_target_properties(srmab_index PROPERTIES SOVERSION 1 LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
install(TARGETS srmab_index LIBRARY DESTINATION lib)

target_compile_definitions(srmab_plugin_host PRIVATE BOOST_DLL_USE_STD_FS)
# With long doubles, Boost.Math aborts at start-up under Valgrind.
target_compile_definitions(srmab_report PRIVATE BOOST_MATH_PROMOTE_DOUBLE_POLICY=false)
target_compile_definitions(srmab_experiment PRIVATE
  SRMAB_VERSION="${PROJECT_VERSION}"
  SRMAB_COMPILER="${CMAKE_CXX_COMPILER_ID}-${CMAKE_CXX_COMPILER_VERSION}"
  SRMAB_HIGHWAY_VERSION="${hwy_VERSION}"
  SRMAB_JSON_VERSION="${nlohmann_json_VERSION}"
  SRMAB_YAML_VERSION="${yaml-cpp_VERSION}")

# Highway includes each of these once for each target, so each is compiled alone.
set_source_files_properties(index/advantage.cpp index/closed_forms.cpp simulation/kernels.cpp vector/filters.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
foreach(module experiment plugin_check report results scenario support table)
  srmab_favour_build_time(srmab_${module})
endforeach()
if(SRMAB_SANITIZE)
  # Clang takes ten minutes to optimise this file's inlined loops once they are instrumented.
  set_source_files_properties(index/closed_forms.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
