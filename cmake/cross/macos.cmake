# macOS 11 and later, with the zig that `./dev release` installs. The preset gives CMAKE_SYSTEM_PROCESSOR.

set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES CMAKE_SYSTEM_PROCESSOR OXBOW_ZIG_TOOLS)
cmake_path(SET zig NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../../build/zig)

# CMake and ccache want each tool to be one word.
function(oxbow_zig_tool variable name)
  file(CONFIGURE OUTPUT ${OXBOW_ZIG_TOOLS}/${name} @ONLY CONTENT
    "#!/bin/sh\nexport ZIG_GLOBAL_CACHE_DIR='${zig}-cache' ZIG_LOCAL_CACHE_DIR='${zig}-cache'\nexec '${zig}/bin/zig' ${name} ${ARGN} \"$@\"\n")
  file(CHMOD ${OXBOW_ZIG_TOOLS}/${name} PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
  set(${variable} ${OXBOW_ZIG_TOOLS}/${name} CACHE FILEPATH "")
endfunction()

if(NOT OXBOW_ZIG_TOOLS)
  set(OXBOW_ZIG_TOOLS ${CMAKE_BINARY_DIR}/zig)
endif()
set(flags "-O2 -s -g0") # Also for CMake's probes, as zig builds libc++ anew for each set of flags.
oxbow_zig_tool(CMAKE_C_COMPILER cc "-target ${CMAKE_SYSTEM_PROCESSOR}-macos.11.0 ${flags}")
oxbow_zig_tool(CMAKE_CXX_COMPILER c++ "-target ${CMAKE_SYSTEM_PROCESSOR}-macos.11.0 ${flags}")
oxbow_zig_tool(CMAKE_AR ar)
oxbow_zig_tool(CMAKE_RANLIB ranlib)
set(CMAKE_INSTALL_NAME_TOOL /bin/false CACHE FILEPATH "CMake insists on one, but only shared libraries need it")

set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON) # zig takes a header for a file to compile and link.
set(CMAKE_EXE_LINKER_FLAGS_INIT -Wl,-dead_strip)
