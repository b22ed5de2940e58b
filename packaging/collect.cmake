# Run by CMakeLists.txt after cargo: brings the libraries from the folder FROM to the folder TO. Those
# that have not changed keep their dates, so that nothing is linked again for them.
cmake_minimum_required(VERSION 3.16...3.31)

function(copy from to)
  configure_file("${FROM}/${from}" "${to}" COPYONLY)
endfunction()

copy(${SHARED} "${TO}/${LOADED}")
if(IMPORT)
  copy(${IMPORT} "${TO}/${IMPORT}")
endif()
if(PROGRAMS)
  copy(${SHARED} "${PROGRAMS}/${LOADED}")
endif()

# Hiding Rust's symbols takes GNU's linker.
set(linker "")
if(SYSTEM STREQUAL "Linux" AND NM AND OBJCOPY)
  execute_process(COMMAND "${LD}" --version OUTPUT_VARIABLE linker ERROR_QUIET)
endif()

if(NOT linker MATCHES "^GNU ld")
  copy(${STATIC} "${TO}/${STATIC}")
elseif("${FROM}/${STATIC}" IS_NEWER_THAN "${TO}/${STATIC}" OR "${TO}/${LOADED}" IS_NEWER_THAN "${TO}/${STATIC}")
  execute_process(COMMAND "${NM}" --dynamic --defined-only "${LOADED}"
    WORKING_DIRECTORY "${TO}" OUTPUT_VARIABLE symbols)
  string(REGEX MATCHALL "latqmc_[a-z0-9_]+" functions "${symbols}")
  execute_process(
    COMMAND "${CMAKE_COMMAND}" -E env "LD=${LD}" "OBJCOPY=${OBJCOPY}" "AR=${AR}"
      sh "${CMAKE_CURRENT_LIST_DIR}/seal-archive.sh" "${FROM}/${STATIC}" "${TO}/${STATIC}" ${functions}
    RESULT_VARIABLE failure)
  if(failure)
    message(FATAL_ERROR "Could not make ${TO}/${STATIC}")
  endif()
endif()
