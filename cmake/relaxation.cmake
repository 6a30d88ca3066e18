# GLPK, for the linear relaxation. Only its header is needed here: the library is loaded when a
# search first wants it, and the solver works without it.

option(PROPDSL_GLPK "Use GLPK for linear relaxations, if it is there" ON)
file(GLOB unused CONFIGURE_DEPENDS /usr/include/glpk.h) # so that a later installation is noticed
find_path(GLPK_INCLUDE_DIR glpk.h)

if(PROPDSL_GLPK AND GLPK_INCLUDE_DIR)
  if(APPLE)
    set(glpk_library ${GLPK_INCLUDE_DIR}/../lib/libglpk.40.dylib)
  else()
    set(glpk_library libglpk.so.40)
  endif()
  set_source_files_properties(c/relaxation/simplex.c PROPERTIES
                              COMPILE_DEFINITIONS "PD_GLPK_LIBRARY=\"${glpk_library}\""
                              INCLUDE_DIRECTORIES ${GLPK_INCLUDE_DIR})
  target_link_libraries(propdsl_solver PUBLIC ${CMAKE_DL_LIBS})
endif()
