# Search on many machines. A commission names the sources that it was written by, so that a worker
# from others refuses it. The worker itself is built only where there is an MPI.

file(GLOB_RECURSE identified CONFIGURE_DEPENDS c/*.c c/*.h dsl/indexicals/*.idx)
list(FILTER identified EXCLUDE REGEX "/c/swipl/[^/]*$")
set(build_id ${PROJECT_BINARY_DIR}/build_id.c)
file(GENERATE OUTPUT ${build_id}.sources CONTENT "${identified}")
add_custom_command(
  OUTPUT ${build_id}
  COMMAND ${CMAKE_COMMAND} -DSOURCES=${build_id}.sources -DOUTPUT=${build_id}
          -P ${PROJECT_SOURCE_DIR}/cmake/scripts/build_id.cmake
  DEPENDS ${identified} ${build_id}.sources
  COMMENT "Hashing the solver's sources"
  VERBATIM)
target_sources(propdsl_solver PRIVATE ${build_id})
target_link_libraries(propdsl_core PRIVATE ${CMAKE_DL_LIBS})

# The test of the reader loads compiled indexicals as the worker does.
target_sources(test_commission PRIVATE c/cluster/rank/units.c)
set_target_properties(test_commission PROPERTIES ENABLE_EXPORTS ON)
target_link_libraries(test_commission PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(test_commission indexicals_packing)
target_compile_definitions(test_commission PRIVATE UNIT="$<TARGET_FILE:indexicals_packing>")

# For `tools/bench cluster`.
add_executable(bench_cluster EXCLUDE_FROM_ALL tests/bench/cluster/simulation.c
               tests/bench/cluster/tree.c)
target_link_libraries(bench_cluster PRIVATE propdsl_solver)

option(PROPDSL_MPI "Build the worker for the option launcher/1, if there is an MPI" ON)
if(PROPDSL_MPI)
  find_package(MPI QUIET COMPONENTS C)
endif()
if(NOT PROPDSL_MPI OR NOT MPI_C_FOUND)
  message(STATUS "Without MPI there is no launcher/1 (Debian: apt-get install libopenmpi-dev)")
  file(REMOVE ${PROJECT_BINARY_DIR}/propdsl-worker)
  return()
endif()

# It loads compiled indexicals as the foreign library does.
add_executable(propdsl-worker ${rank_sources})
set_target_properties(propdsl-worker PROPERTIES ENABLE_EXPORTS ON INSTALL_RPATH_USE_LINK_PATH ON)
target_link_libraries(propdsl-worker PRIVATE propdsl_solver MPI::MPI_C ${CMAKE_DL_LIBS})
install(TARGETS propdsl-worker DESTINATION ${PROJECT_SOURCE_DIR}/lib/${PLARCH})
