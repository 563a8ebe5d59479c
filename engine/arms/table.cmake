# Builds each kind that kinds.cmake lists, and known_kinds() from them: in srmab_kinds, and in
# srmab_kinds_for_tests with those that only the tests have. The folder NAME defines NAME_kind().
set(kind_uses arms/reading outcome plugin_host population scenario/inputs scenario/settings simulation
  support table vector)

macro(srmab_kind folder)
  get_filename_component(kind ${folder} NAME)
  if(SRMAB_TESTS OR NOT "${ARGN}" STREQUAL FOR_TESTS)
    srmab_module(${folder} NAME arms/${kind} USES ${kind_uses} LINKS srmab_index hwy::hwy Boost::headers)
    list(APPEND kinds_for_tests ${kind})
  endif()
  if(NOT "${ARGN}" STREQUAL FOR_TESTS)
    list(APPEND kinds ${kind})
  endif()
endmacro()
include(arms/kinds.cmake)

function(srmab_table_of table type)
  list(TRANSFORM ${table} APPEND "_kind()" OUTPUT_VARIABLE calls)
  list(JOIN calls ", " calls)
  configure_file(arms/table.cpp.in ${table}.cpp @ONLY)
  add_library(srmab_${table} ${type} "${CMAKE_CURRENT_BINARY_DIR}/${table}.cpp")
  target_include_directories(srmab_${table} PRIVATE . sdk/include)
  list(TRANSFORM ${table} PREPEND srmab_arms_ OUTPUT_VARIABLE libraries)
  target_link_libraries(srmab_${table} PUBLIC ${libraries})
endfunction()

srmab_table_of(kinds STATIC)
if(SRMAB_TESTS)
  # A program that links this object never takes the other table from its archive.
  srmab_table_of(kinds_for_tests OBJECT)
endif()
