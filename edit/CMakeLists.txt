oxbow_library(edit
  add.cc address.cc draft.cc insertion.cc literal.cc migrate.cc near_miss.cc references.cc remove.cc rename.cc selection.cc
  set.cc snippet.cc surroundings.cc uses.cc
  data/from_alloy.cc data/json_datum.cc data/to_alloy.cc data/yaml_datum.cc)
target_include_directories(oxbow_edit SYSTEM PRIVATE ${CODECS_INCLUDE_DIRS})
target_link_libraries(oxbow_edit PUBLIC oxbow::eval oxbow::printer)
