# The Prolog modules as one compiled image, beside the foreign library. It only saves time: the
# library loads its sources where the image is missing or out of date.

# Under a sanitizer, swipl cannot load the foreign library without help, which tests/run gives.
if(PROPDSL_SANITIZE)
  return()
endif()

file(GLOB_RECURSE modules CONFIGURE_DEPENDS prolog/*.pl dsl/*.rules)
set(precompile ${PROJECT_SOURCE_DIR}/tools/precompile.pl)

add_custom_command(
  OUTPUT ${PROJECT_BINARY_DIR}/propdsl_image.stamp
  COMMAND ${CMAKE_COMMAND} -E env PROPDSL_BUILD=${PROJECT_BINARY_DIR}
          ${SWIPL} -f none --no-packs -g precompile -t "halt(0)" ${precompile} -- ${PROJECT_BINARY_DIR}
  COMMAND ${CMAKE_COMMAND} -E touch ${PROJECT_BINARY_DIR}/propdsl_image.stamp
  DEPENDS ${modules} ${precompile} ${swipl_record}
  COMMENT "Precompiling the Prolog library"
  VERBATIM)
add_custom_target(propdsl_image ALL DEPENDS ${PROJECT_BINARY_DIR}/propdsl_image.stamp)
add_dependencies(propdsl_image propdsl_core)

install(CODE "execute_process(COMMAND \"${SWIPL}\" -f none --no-packs -g precompile -t halt
                              \"${precompile}\" -- \"${PROJECT_SOURCE_DIR}/lib/${PLARCH}\")")
