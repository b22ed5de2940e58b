# Builds latqmc with cargo, for add_subdirectory and FetchContent. Defines latqmc::latqmc, the shared
# library, and latqmc::latqmc_static. docs/installing.md describes the settings.
cmake_minimum_required(VERSION 3.16...3.31)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(latqmc VERSION ${version} LANGUAGES C)
# The same as SOVERSION in the Makefile.
set(soversion 0)

find_program(LATQMC_CARGO cargo
  HINTS ENV PATH
  PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
  NO_CMAKE_FIND_ROOT_PATH
  DOC "Rust's cargo")
if(NOT LATQMC_CARGO)
  message(FATAL_ERROR "latqmc needs Rust. Install it from https://rustup.rs, or set LATQMC_CARGO.")
endif()
set(LATQMC_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
set(LATQMC_RUST_TARGET "" CACHE STRING "Rust's name for the platform; empty to follow the C compiler")

# The platform to build for. Cargo is always told it, so its own settings cannot move the libraries.
set(triple "${LATQMC_RUST_TARGET}")
if(NOT triple)
  set(processor "${CMAKE_SYSTEM_PROCESSOR}")
  if(MSVC)
    set(processor "${CMAKE_C_COMPILER_ARCHITECTURE_ID}")
  elseif(APPLE AND CMAKE_OSX_ARCHITECTURES)
    set(processor "${CMAKE_OSX_ARCHITECTURES}")
  endif()
  string(TOLOWER "${processor}" processor)
  string(REGEX REPLACE "^(amd64|x64)$" x86_64 processor "${processor}")
  string(REGEX REPLACE "^arm64$" aarch64 processor "${processor}")

  if(NOT (WIN32 OR CMAKE_CROSSCOMPILING OR (APPLE AND CMAKE_OSX_ARCHITECTURES)))
    set(triple "$ENV{CARGO_BUILD_TARGET}")
    if(NOT triple)
      execute_process(COMMAND "${LATQMC_CARGO}" -vV
        WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" OUTPUT_VARIABLE about)
      if(NOT about MATCHES "host: ([^\r\n]+)")
        message(FATAL_ERROR "${LATQMC_CARGO} does not run. Set LATQMC_CARGO.")
      endif()
      set(triple "${CMAKE_MATCH_1}")
    endif()
  elseif(NOT processor MATCHES "^(x86_64|aarch64)$" OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
    message(FATAL_ERROR "latqmc knows no Rust target for '${processor}' with "
      "${CMAKE_SIZEOF_VOID_P}-byte pointers. Build for one processor, and set LATQMC_RUST_TARGET.")
  elseif(MINGW AND processor STREQUAL "aarch64")
    set(triple aarch64-pc-windows-gnullvm)
  elseif(MINGW)
    set(triple x86_64-pc-windows-gnu)
  elseif(WIN32)
    set(triple ${processor}-pc-windows-msvc)
  elseif(CMAKE_SYSTEM_NAME STREQUAL "Darwin")
    set(triple ${processor}-apple-darwin)
  elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(triple ${processor}-unknown-linux-gnu)
  else()
    message(FATAL_ERROR "latqmc knows no Rust target for ${CMAKE_SYSTEM_NAME}. Set LATQMC_RUST_TARGET.")
  endif()
endif()

# What cargo calls the libraries, the name that programs load, and what the static library needs.
set(static liblatqmc.a)
set(import "")
set(rustc_flags "")
if(WIN32)
  set(shared latqmc.dll)
  set(loaded latqmc.dll)
  set(system_libraries kernel32 ntdll userenv ws2_32 dbghelp advapi32 bcrypt)
  if(MINGW)
    set(import liblatqmc.dll.a)
  else()
    set(import latqmc.dll.lib)
    set(static latqmc.lib)
    list(APPEND system_libraries legacy_stdio_definitions)
  endif()
elseif(APPLE)
  set(shared liblatqmc.dylib)
  set(loaded liblatqmc.${soversion}.dylib)
  set(soname @rpath/${loaded})
  set(rustc_flags -C link-arg=-Wl,-install_name,${soname},-current_version,${PROJECT_VERSION})
  set(system_libraries iconv)
else()
  set(shared liblatqmc.so)
  set(loaded liblatqmc.so.${soversion})
  set(soname ${loaded})
  set(rustc_flags -C link-arg=-Wl,-soname,${soname})
  set(system_libraries pthread ${CMAKE_DL_LIBS} m)
endif()

get_filename_component(target_dir "${LATQMC_CARGO_TARGET_DIR}" ABSOLUTE BASE_DIR "${CMAKE_BINARY_DIR}")
set(cargo_flags --release --locked --lib --target-dir "${target_dir}" --target ${triple})
if(MINGW OR (CMAKE_CROSSCOMPILING AND NOT WIN32))
  list(APPEND rustc_flags -C "linker=${CMAKE_C_COMPILER}")
endif()

# Windows records no folder in a program, so a copy of the DLL goes where the project's programs do.
set(programs "")
if(WIN32)
  get_filename_component(programs "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" ABSOLUTE BASE_DIR "${CMAKE_BINARY_DIR}")
  if(CMAKE_RUNTIME_OUTPUT_DIRECTORY MATCHES "\\$<")
    set(programs "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  elseif(CMAKE_CONFIGURATION_TYPES)
    string(APPEND programs "/$<CONFIG>")
  endif()
endif()

set(lib "${PROJECT_BINARY_DIR}/lib")
set(libraries ${loaded} ${static} ${import})
list(TRANSFORM libraries PREPEND "${lib}/")

# Only cargo knows what is out of date, so it is asked on every build.
add_custom_target(latqmc_cargo ALL
  COMMAND "${LATQMC_CARGO}" rustc ${cargo_flags} -- ${rustc_flags}
  COMMAND "${CMAKE_COMMAND}" "-DFROM=${target_dir}/${triple}/release" "-DTO=${lib}"
    "-DPROGRAMS=${programs}" -DSHARED=${shared} -DLOADED=${loaded} -DSTATIC=${static} -DIMPORT=${import}
    "-DSYSTEM=${CMAKE_SYSTEM_NAME}" "-DLD=${CMAKE_LINKER}" "-DNM=${CMAKE_NM}" "-DAR=${CMAKE_AR}"
    "-DOBJCOPY=${CMAKE_OBJCOPY}" -P "${PROJECT_SOURCE_DIR}/packaging/collect.cmake"
  BYPRODUCTS ${libraries}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building latqmc with cargo"
  USES_TERMINAL VERBATIM)

add_library(latqmc::latqmc SHARED IMPORTED GLOBAL)
set_target_properties(latqmc::latqmc PROPERTIES IMPORTED_LOCATION "${lib}/${loaded}")
if(WIN32)
  set_target_properties(latqmc::latqmc PROPERTIES IMPORTED_IMPLIB "${lib}/${import}")
else()
  set_target_properties(latqmc::latqmc PROPERTIES IMPORTED_SONAME "${soname}")
endif()

add_library(latqmc::latqmc_static STATIC IMPORTED GLOBAL)
set_target_properties(latqmc::latqmc_static PROPERTIES
  IMPORTED_LOCATION "${lib}/${static}"
  INTERFACE_LINK_LIBRARIES "${system_libraries}")

foreach(target latqmc::latqmc latqmc::latqmc_static)
  set_target_properties(${target} PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include")
  add_dependencies(${target} latqmc_cargo)
endforeach()
