srmab_add_plugin(version_1 version_1.c)
foreach(target forms frozen_forms)
  srmab_add_plugin(${target} forms.cpp)
  target_link_libraries(${target} PRIVATE ${CMAKE_DL_LIBS})
  target_compile_options(${target} PRIVATE -O0 -w)  # some forms are slips that earn a warning
endforeach()
target_compile_definitions(frozen_forms PRIVATE FROZEN)
# The frozen headers cannot be mended, so the linter is not shown the build that uses them.
set_target_properties(frozen_forms PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
foreach(target version_1 frozen_forms)
  target_include_directories(${target} BEFORE PRIVATE .)
endforeach()
