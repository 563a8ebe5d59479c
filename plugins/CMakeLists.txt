# Our plugins are built as anyone's are, on the public SDK alone.
include("${PROJECT_SOURCE_DIR}/engine/sdk/cmake/srmab_add_plugin.cmake")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/srmab/plugins")
add_custom_target(srmab_plugins)

foreach(source
    arrivals/cohort arrivals/deterministic arrivals/poisson arrivals/trace
    policies/exact policies/ftva policies/lagrangian policies/linear policies/logistic
    policies/lp_update policies/myopic policies/none
    policies/random policies/round_robin policies/threshold_whittle policies/whittle)
  get_filename_component(name ${source} NAME)
  srmab_add_plugin(${name} ${source}.cpp)
  add_dependencies(srmab_plugins ${name})
  install(TARGETS ${name} LIBRARY DESTINATION lib/srmab/plugins)
endforeach()
target_link_libraries(poisson PRIVATE Boost::headers)
