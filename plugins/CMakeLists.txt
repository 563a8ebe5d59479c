# Our plugins are built as anyone's are, on the public SDK alone.
include("${PROJECT_SOURCE_DIR}/engine/sdk/cmake/srmab_add_plugin.cmake")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/srmab/plugins")
add_custom_target(srmab_plugins)

foreach(source
    arrivals/cohort arrivals/deterministic arrivals/poisson arrivals/trace
    measures/groups measures/pulls
    policies/bayes policies/equitable policies/exact policies/ftva policies/lagrangian
    policies/linear policies/logistic policies/lp_update policies/myopic policies/none
    policies/prob_fair policies/random policies/round_robin policies/thompson
    policies/threshold_whittle policies/ucw policies/whittle policies/wiql)
  get_filename_component(name ${source} NAME)
  srmab_add_plugin(${name} ${source}.cpp)
  add_dependencies(srmab_plugins ${name})
  install(TARGETS ${name} LIBRARY DESTINATION lib/srmab/plugins)
endforeach()
target_link_libraries(poisson PRIVATE Boost::headers)

# What the learners share. Highway includes columns.cpp once for each target, so it is compiled alone.
add_library(learning STATIC policies/learning/columns.cpp policies/learning/population.cpp)
set_target_properties(learning PROPERTIES UNITY_BUILD OFF)
target_include_directories(learning PRIVATE policies)
target_link_libraries(learning PUBLIC Boost::headers PRIVATE srmab::sdk hwy::hwy)
target_link_libraries(bayes PRIVATE learning)
target_link_libraries(thompson PRIVATE learning)
foreach(name bayes thompson ucw wiql)
  srmab_favour_build_time(${name})
endforeach()
