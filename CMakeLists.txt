cmake_minimum_required(VERSION 3.16)
project(propdsl C)

option(PROPDSL_LTO "Optimise at link time, where the compiler can" ON)
option(PROPDSL_WERROR "Treat compiler warnings as errors" OFF)
option(PROPDSL_CHECK "Test each reason and learned clause, as AddressSanitizer builds do" OFF)
set(PROPDSL_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Dependencies. The swipl.cmake that comes with SWI-Prolog 9.0.4 is not valid CMake.

find_program(SWIPL swipl)
find_path(GMP_INCLUDE_DIR gmp.h)
find_library(GMP_LIBRARY gmp)
find_package(Threads REQUIRED)
if(NOT SWIPL)
  message(FATAL_ERROR "SWI-Prolog is missing (Debian: apt-get install swi-prolog-nox)")
endif()
if(NOT GMP_INCLUDE_DIR OR NOT GMP_LIBRARY)
  message(FATAL_ERROR "GMP is missing (Debian: apt-get install libgmp-dev)")
endif()
execute_process(COMMAND ${SWIPL} --dump-runtime-variables OUTPUT_VARIABLE swipl_variables)
foreach(key PLBASE PLARCH PLVERSION)
  string(REGEX MATCH "${key}=\"([^\"]*)\"" unused "${swipl_variables}")
  set(${key} "${CMAKE_MATCH_1}")
endforeach()

# The executable and what it says to --version. The file changes only when they do, and whatever
# swipl makes depends on it.
execute_process(COMMAND ${SWIPL} --version OUTPUT_VARIABLE swipl_version)
set(swipl_record ${PROJECT_BINARY_DIR}/built_with)
file(GENERATE OUTPUT ${swipl_record} CONTENT "${SWIPL}\n${swipl_version}")
execute_process(COMMAND touch -r ${SWIPL} ${swipl_record}.date)
install(FILES ${swipl_record} ${swipl_record}.date OPTIONAL
        DESTINATION ${PROJECT_SOURCE_DIR}/lib/${PLARCH})

# Compiler options

add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes)
if(PROPDSL_WERROR)
  add_compile_options(-Werror)
endif()

include(CheckCCompilerFlag)
foreach(flag -fno-semantic-interposition -fno-plt)
  string(MAKE_C_IDENTIFIER "HAVE${flag}" supported)
  check_c_compiler_flag(${flag} ${supported})
  if(${supported})
    add_compile_options(${flag})
  endif()
endforeach()

if(PROPDSL_CHECK OR PROPDSL_SANITIZE MATCHES address)
  set_source_files_properties(c/learning/learner.c PROPERTIES
                              COMPILE_DEFINITIONS LCG_ALWAYS_CHECKS=true)
endif()

if(PROPDSL_SANITIZE)
  # Reports need only line numbers, and full debugging information nearly doubles the build.
  add_compile_options(-fsanitize=${PROPDSL_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -O1 -g1)
  add_link_options(-fsanitize=${PROPDSL_SANITIZE})
elseif(PROPDSL_LTO AND CMAKE_BUILD_TYPE MATCHES "^Rel")
  include(CheckIPOSupported)
  check_ipo_supported(RESULT CMAKE_INTERPROCEDURAL_OPTIMIZATION)
endif()

# The solver, which knows nothing of Prolog

file(GLOB_RECURSE solver_sources CONFIGURE_DEPENDS c/*.c)
file(GLOB_RECURSE bridge_sources CONFIGURE_DEPENDS c/swipl/*.c)
file(GLOB rank_sources CONFIGURE_DEPENDS c/cluster/rank/*.c)
list(REMOVE_ITEM solver_sources "" ${bridge_sources} ${rank_sources})

add_library(propdsl_solver STATIC ${solver_sources})
target_include_directories(propdsl_solver PUBLIC c ${GMP_INCLUDE_DIR})
target_link_libraries(propdsl_solver PUBLIC ${GMP_LIBRARY} Threads::Threads m)

# The foreign library. Its references to SWI-Prolog are resolved when it is loaded.

add_library(propdsl_core MODULE ${bridge_sources})
set_target_properties(propdsl_core PROPERTIES PREFIX "")
target_include_directories(propdsl_core SYSTEM PRIVATE ${PLBASE}/include)
target_link_libraries(propdsl_core PRIVATE propdsl_solver)
# An upgrade can leave headers that are older than our objects, so the version is in the command.
target_compile_definitions(propdsl_core PRIVATE PD_SWIPL_VERSION=${PLVERSION})
set_property(SOURCE c/swipl/install.c
             PROPERTY COMPILE_DEFINITIONS "PD_GMP_INCLUDE_FOLDER=\"${GMP_INCLUDE_DIR}\"")
if(APPLE)
  target_link_options(propdsl_core PRIVATE LINKER:-undefined,dynamic_lookup)
elseif(UNIX)
  # Stores outlive the closing of the library, and are released by its code.
  target_link_options(propdsl_core PRIVATE LINKER:-z,nodelete)
endif()
install(TARGETS propdsl_core DESTINATION ${PROJECT_SOURCE_DIR}/lib/${PLARCH})

# Tests. tests/run builds the C tests by name; pack_install runs ctest, which is kept short.

file(GLOB c_tests CONFIGURE_DEPENDS tests/c/test_*.c)
foreach(source ${c_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY tests)
  target_link_libraries(${name} PRIVATE propdsl_solver)
endforeach()

enable_testing()
add_test(NAME solves WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
         COMMAND ${SWIPL} -f none --no-packs --on-error=status -p library=prolog
                 -g "use_module(library(propdsl))" -g "X #> 0, X*X #= 144, X == 12" -t halt)
set_tests_properties(solves PROPERTIES ENVIRONMENT PROPDSL_BUILD=${PROJECT_BINARY_DIR})

# Further build steps, one a file

file(GLOB build_steps CONFIGURE_DEPENDS cmake/*.cmake)
foreach(step ${build_steps})
  include(${step})
endforeach()
