# The FlatZinc solver as a saved state, which starts several times as fast as its sources.

# A plain swipl cannot load a library that was built with sanitizers.
if(PROPDSL_SANITIZE)
  return()
endif()

file(GLOB_RECURSE state_sources CONFIGURE_DEPENDS prolog/*.pl dsl/*.rules dsl/*.engine)
set(state ${PROJECT_BINARY_DIR}/fzn-propdsl.state)
set(state_options "goal(fzn_main), autoload(false), init_file(none)")

add_custom_command(
  OUTPUT ${state}
  COMMAND ${CMAKE_COMMAND} -E env PROPDSL_BUILD=${PROJECT_BINARY_DIR}
          ${SWIPL} -f none --no-packs --on-error=status -O
          -g propdsl_shared_objects:leave_objects_out_of_states
          -g "current_prolog_flag(argv, [State]), qsave_program(State, [${state_options}])" -t halt
          ${PROJECT_SOURCE_DIR}/prolog/propdsl/flatzinc/main.pl -- ${state}
  DEPENDS ${state_sources} ${swipl_record}
  COMMENT "Saving the FlatZinc solver"
  VERBATIM)
add_custom_target(flatzinc_state ALL DEPENDS ${state})
add_dependencies(flatzinc_state propdsl_core)
install(FILES ${state} DESTINATION ${PROJECT_SOURCE_DIR}/lib/${PLARCH})

# Some ways of installing a pack lose the modes of its files.
execute_process(COMMAND chmod +x ${PROJECT_SOURCE_DIR}/dsl/minizinc/fzn-propdsl)
