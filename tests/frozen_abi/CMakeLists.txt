# N/srmab holds release N's headers, byte for byte. Each source beside it is built on them as
# frozen_NAME.so, and on today's as NAME.so.
function(add_on_both_headers name release source)
  foreach(target ${name} frozen_${name})
    srmab_add_plugin(${target} ${release}/${source})
    target_link_libraries(${target} PRIVATE ${CMAKE_DL_LIBS})
    target_compile_definitions(${target} PRIVATE $<$<COMPILE_LANGUAGE:C>:_GNU_SOURCE>)  # for dladdr
    target_compile_options(${target} PRIVATE -O0 ${ARGN})
  endforeach()
  target_compile_definitions(frozen_${name} PRIVATE FROZEN)
  target_include_directories(frozen_${name} BEFORE PRIVATE ${release})
  # The frozen headers cannot be mended, so the linter is not shown the build that uses them.
  set_target_properties(frozen_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endfunction()

srmab_add_plugin(version_1 1/version_1.c)
target_include_directories(version_1 BEFORE PRIVATE 1)
add_on_both_headers(forms_1 1 forms.cpp -w)  # some forms are slips that earn a warning

add_on_both_headers(forms_2 2 forms.cpp)
add_on_both_headers(version_2 2 version_2.c)
