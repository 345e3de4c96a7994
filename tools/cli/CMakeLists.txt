# Apart from the library of commands, which the generator of the man page reads too.
add_executable(oxbow arguments.cc main.cc)
target_include_directories(oxbow PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(oxbow PRIVATE oxbow_tools_cli CLI11::CLI11)
target_precompile_headers(oxbow REUSE_FROM oxbow_precompiled)

if(OXBOW_LINKS_STATICALLY)
  # Fewer segments make for fewer page faults at start-up.
  target_link_options(oxbow PRIVATE -static LINKER:--gc-sections LINKER:-z,noseparate-code)
endif()

if(EMSCRIPTEN)
  include(../npm/module.cmake)
endif()

install(TARGETS oxbow)
