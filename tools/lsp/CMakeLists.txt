add_library(oxbow_lsp INTERFACE)
add_library(oxbow::lsp ALIAS oxbow_lsp)
