oxbow_library(ide
  analysis.cc cursor.cc dependencies.cc lexical.cc open_texts.cc
  alloy/analysis.cc alloy/body.cc alloy/completion.cc alloy/descriptions.cc alloy/hover.cc alloy/mend.cc
  alloy/mentions.cc alloy/navigation.cc alloy/project.cc alloy/renaming.cc
  alloy/statement_choices.cc alloy/value_choices.cc
  bloblang/analysis.cc bloblang/completion.cc bloblang/descriptions.cc bloblang/mentions.cc)
target_link_libraries(oxbow_ide PUBLIC oxbow::check oxbow::edit oxbow::eval)
