add_executable(oxbow arguments.cc batch.cc console.cc eval_command.cc format_command.cc main.cc tree_command.cc)
target_link_libraries(oxbow PRIVATE oxbow::workspace CLI11::CLI11)
target_precompile_headers(oxbow REUSE_FROM oxbow_precompiled)
set_source_files_properties(arguments.cc PROPERTIES COMPILE_DEFINITIONS OXBOW_VERSION="${PROJECT_VERSION}")

if(OXBOW_LINKS_STATICALLY)
  target_link_options(oxbow PRIVATE -static LINKER:--gc-sections)
endif()

include(GNUInstallDirs)
install(TARGETS oxbow)
