# Our plugins are built as anyone's are, on the public SDK alone.
include("${PROJECT_SOURCE_DIR}/engine/sdk/cmake/srmab_add_plugin.cmake")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/srmab/plugins")
add_custom_target(srmab_plugins)

# Every source is a plugin of its name, but for those that the learners share.
set(shared policies/learning/columns.cpp policies/learning/population.cpp)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
list(REMOVE_ITEM sources ${shared})
foreach(source ${sources})
  get_filename_component(name ${source} NAME_WE)
  srmab_add_plugin(${name} ${source})
  target_include_directories(${name} PRIVATE .)
  add_dependencies(srmab_plugins ${name})
  install(TARGETS ${name} LIBRARY DESTINATION lib/srmab/plugins)
endforeach()
target_link_libraries(poisson PRIVATE Boost::headers)

# Highway includes columns.cpp once for each target, so it is compiled alone.
add_library(learning STATIC ${shared})
set_target_properties(learning PROPERTIES UNITY_BUILD OFF)
target_include_directories(learning PRIVATE .)
target_link_libraries(learning PUBLIC Boost::headers PRIVATE srmab::sdk hwy::hwy)
target_link_libraries(bayes PRIVATE learning)
target_link_libraries(thompson PRIVATE learning)
foreach(name bayes thompson ucw wiql)
  srmab_favour_build_time(${name})
endforeach()
