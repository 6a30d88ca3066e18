# The library of indexicals: a shared object for each file of dsl/indexicals/, and beside it the
# description of its constraints. The generator rewrites only the files that change.

file(GLOB descriptions CONFIGURE_DEPENDS dsl/indexicals/*.idx)
file(GLOB_RECURSE generator CONFIGURE_DEPENDS prolog/propdsl/indexicals/*.pl
     dsl/indexicals/solver/*.idx)
set(units ${PROJECT_BINARY_DIR}/indexicals)
set(installed ${PROJECT_SOURCE_DIR}/lib/${PLARCH}/indexicals)

# On generated code -O2 takes half as long again as -O1, for a gain of a few percent. Quick builds
# do without either.
if(PROPDSL_LTO AND NOT PROPDSL_SANITIZE AND CMAKE_BUILD_TYPE MATCHES "Rel")
  set(optimisation -O1)
else()
  set(optimisation -O0)
endif()

set(generated)
foreach(description ${descriptions})
  get_filename_component(name ${description} NAME_WE)
  list(APPEND generated ${units}/${name}.c ${units}/${name}.unit)

  add_library(indexicals_${name} MODULE ${units}/${name}.c)
  add_dependencies(indexicals_${name} indexicals_sources)
  set_target_properties(indexicals_${name} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${units}
    INTERPROCEDURAL_OPTIMIZATION OFF)
  target_include_directories(indexicals_${name} PRIVATE c ${GMP_INCLUDE_DIR})
  target_compile_options(indexicals_${name} PRIVATE ${optimisation})
  if(APPLE)
    target_link_options(indexicals_${name} PRIVATE LINKER:-undefined,dynamic_lookup)
  endif()
  install(TARGETS indexicals_${name} DESTINATION ${installed})
  install(FILES ${units}/${name}.unit DESTINATION ${installed})
endforeach()

# Only those shared objects call these, so the linker has to be told to keep them.
if(APPLE)
  target_link_options(propdsl_solver INTERFACE LINKER:-u,_ix_post,-u,_ix_post_builtin)
else()
  target_link_options(propdsl_solver INTERFACE LINKER:-u,ix_post,-u,ix_post_builtin)
endif()

add_custom_command(
  OUTPUT ${units}/generated.stamp
  BYPRODUCTS ${generated}
  COMMAND ${SWIPL} -f none --no-packs --on-error=status -O
          -g "current_prolog_flag(argv, [Directory]), write_library(Directory)" -t halt
          ${PROJECT_SOURCE_DIR}/prolog/propdsl/indexicals/compiler/compile.pl -- ${units}
  COMMAND ${CMAKE_COMMAND} -E touch ${units}/generated.stamp
  DEPENDS ${descriptions} ${generator} ${swipl_record}
  COMMENT "Compiling the library of indexicals to C"
  VERBATIM)
add_custom_target(indexicals_sources DEPENDS ${units}/generated.stamp)

# `tools/bench indexicals` loads those shared objects as the foreign library does.
add_executable(bench_indexicals EXCLUDE_FROM_ALL tests/bench/indexicals/kernel.c)
set_target_properties(bench_indexicals PROPERTIES ENABLE_EXPORTS ON)
target_link_libraries(bench_indexicals PRIVATE propdsl_solver ${CMAKE_DL_LIBS})

# So do `tools/bench explanations` and the test of their reasons.
add_executable(bench_explanations EXCLUDE_FROM_ALL tests/bench/explanations/learn.c)
set_target_properties(bench_explanations PROPERTIES ENABLE_EXPORTS ON)
target_link_libraries(bench_explanations PRIVATE propdsl_solver ${CMAKE_DL_LIBS})
set_target_properties(test_indexical_reasons PROPERTIES ENABLE_EXPORTS ON)
target_link_libraries(test_indexical_reasons PRIVATE ${CMAKE_DL_LIBS})
target_compile_definitions(test_indexical_reasons PRIVATE UNITS="${units}")
