oxbow_library(printer
  format.cc page.cc
  alloy/directives.cc alloy/equivalence.cc alloy/layout.cc alloy/sections.cc alloy/settle.cc
  alloy/token_writer.cc)
target_link_libraries(oxbow_printer PUBLIC oxbow::syntax)
