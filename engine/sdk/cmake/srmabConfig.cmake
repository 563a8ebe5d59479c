# find_package(srmab) gives the target srmab::sdk and the function srmab_add_plugin.
get_filename_component(_srmab_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

if(NOT TARGET srmab::sdk)
  add_library(srmab::sdk SHARED IMPORTED)
  set_target_properties(srmab::sdk PROPERTIES
    IMPORTED_LOCATION "${_srmab_prefix}/lib/libsrmab_index.so.1"
    IMPORTED_SONAME libsrmab_index.so.1
    INTERFACE_INCLUDE_DIRECTORIES "${_srmab_prefix}/include")
endif()
unset(_srmab_prefix)

include("${CMAKE_CURRENT_LIST_DIR}/srmab_add_plugin.cmake")
