oxbow_library(lsp
  assistance.cc capabilities.cc diagnostics.cc formatting.cc framing.cc json.cc navigation.cc
  open_files.cc real_disk.cc request.cc server.cc structure.cc text.cc uri.cc)
target_link_libraries(oxbow_lsp PUBLIC oxbow::ide oxbow::workspace)
set_source_files_properties(capabilities.cc PROPERTIES COMPILE_DEFINITIONS OXBOW_VERSION="${PROJECT_VERSION}")
