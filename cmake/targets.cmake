# How every Cenote target is compiled.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

find_program(CCACHE ccache)
if(CCACHE)
  # The sloppiness lets ccache work with precompiled headers, and the base folder lets checkouts share results.
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CMAKE_COMMAND}" -E env CCACHE_SLOPPINESS=pch_defines,time_macros
      "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" "${CCACHE}")
endif()
find_program(MOLD mold)
if(MOLD)
  add_link_options(-fuse-ld=mold)
endif()

add_library(cenote_options INTERFACE)
target_include_directories(cenote_options INTERFACE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(cenote_options INTERFACE CENOTE_VERSION="${PROJECT_VERSION}")
# No fused multiply-adds: a result must not depend on the instruction set.
target_compile_options(cenote_options INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast -Wnon-virtual-dtor
  -Woverloaded-virtual -Wno-missing-field-initializers -Werror -ffp-contract=off -fno-math-errno)

# cenote_library(NAME SOURCES file... [PUBLIC library...] [PRIVATE library...] [PRECOMPILE header...])
# Adds the static library cenote_NAME.
function(cenote_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;PUBLIC;PRIVATE;PRECOMPILE")
  add_library(cenote_${name} STATIC ${arg_SOURCES})
  target_link_libraries(cenote_${name} PUBLIC cenote_options ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  if(arg_PRECOMPILE)
    target_precompile_headers(cenote_${name} PRIVATE ${arg_PRECOMPILE})
  endif()
endfunction()
