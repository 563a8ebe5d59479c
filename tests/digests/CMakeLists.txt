# It needs no test framework, so that tools/check-aarch64.sh can build it for another architecture.
# The index library hides its insides, so this links its objects.
add_executable(digests digests.cpp $<TARGET_OBJECTS:srmab_index_two_state> $<TARGET_OBJECTS:srmab_index_tabular>)
target_include_directories(digests PRIVATE .. ../../engine)
target_link_libraries(digests PRIVATE srmab_arms_two_state srmab_vector srmab_index hwy::hwy)
target_compile_options(digests PRIVATE $<$<CONFIG:Release>:-O1>)
add_test(NAME digests COMMAND digests)
