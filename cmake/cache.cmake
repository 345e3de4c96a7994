# Compiles through ccache where it is installed, unless the build has a launcher of its own.

find_program(OXBOW_CCACHE ccache)
if(NOT OXBOW_CCACHE OR DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  return()
endif()

# In depend mode a miss costs no run of the preprocessor. A precompiled header needs the sloppiness, and
# -Wdate-time makes it harmless.
set(settings CCACHE_DEPEND=1 CCACHE_SLOPPINESS=pch_defines,time_macros)
add_compile_options(-Wdate-time)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # With relative paths, clones share their results.
  list(APPEND settings CCACHE_BASEDIR=${PROJECT_SOURCE_DIR})
else()
  # Clang's precompiled header names its inputs by absolute path, so it must stay with its own clone.
  add_compile_options("SHELL:-Xclang -fno-pch-timestamp")
endif()
set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env ${settings} ${OXBOW_CCACHE})
