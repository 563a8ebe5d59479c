# srmab_add_plugin(NAME SOURCE...) builds NAME.so from C++ or C.
function(srmab_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE srmab::sdk)
  if(CMAKE_CXX_COMPILER_LOADED)
    target_compile_features(${name} PRIVATE cxx_std_20)
  endif()
  # Unfused arithmetic gives the same results on every CPU.
  target_compile_options(${name} PRIVATE -ffp-contract=off)
  target_link_options(${name} PRIVATE LINKER:--as-needed)
  # srmab has loaded the index library already, so a plugin needs no path to it.
  set_target_properties(${name} PROPERTIES
    PREFIX ""
    SKIP_BUILD_RPATH ON
    C_VISIBILITY_PRESET hidden
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
endfunction()
