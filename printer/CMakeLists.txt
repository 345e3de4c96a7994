oxbow_library(printer
  directives.cc format.cc page.cc proof.cc
  alloy/equivalence.cc alloy/layout.cc alloy/sections.cc alloy/settle.cc alloy/token_writer.cc
  bloblang/equivalence.cc bloblang/layout.cc bloblang/settle.cc bloblang/token_writer.cc)
target_link_libraries(oxbow_printer PUBLIC oxbow::syntax)
