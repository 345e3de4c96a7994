# The man page and the completions, written from the table of commands.
add_executable(write_manuals)
oxbow_sources(write_manuals tools/package)
target_link_libraries(write_manuals PRIVATE oxbow_tools_cli)
target_precompile_headers(write_manuals REUSE_FROM oxbow_precompiled)

set(written ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT oxbow.1 oxbow.bash _oxbow oxbow.fish
  COMMAND write_manuals ${written} ${PROJECT_VERSION} DEPENDS write_manuals VERBATIM)
add_custom_target(oxbow_manuals ALL DEPENDS oxbow.1 oxbow.bash _oxbow oxbow.fish)

include(GNUInstallDirs)
install(FILES ${written}/oxbow.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT manuals)
install(FILES ${written}/oxbow.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME oxbow COMPONENT manuals)
install(FILES ${written}/_oxbow DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions COMPONENT manuals)
install(FILES ${written}/oxbow.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d COMPONENT manuals)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
