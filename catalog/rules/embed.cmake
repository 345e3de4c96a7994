# Joins the `.rules` files into one text with its sections sorted, which the program searches without an index.
file(GLOB rule_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.rules)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${rule_files})
set(rules "")
foreach(rule_file IN LISTS rule_files)
  file(READ ${rule_file} text)
  string(APPEND rules "\n${text}")
endforeach()
string(REGEX REPLACE "\n#[^\n]*" "" rules "${rules}")
string(REGEX REPLACE "\n+ +" " " rules "${rules}") # An indented line goes on with the one before.
string(STRIP "${rules}" rules)

# A CMake list gives these three a meaning. Their stand-ins sort before any character of a name.
string(ASCII 1 semicolon)
string(ASCII 2 opening)
string(ASCII 3 closing)
string(REPLACE ";" ${semicolon} rules "${rules}")
string(REPLACE "[" ${opening} rules "${rules}")
string(REPLACE "]" ${closing} rules "${rules}")
string(REGEX REPLACE "\n+${opening}" ";${opening}" rules "${rules}")
list(SORT rules)
list(JOIN rules "\n" rules)
string(REPLACE ${semicolon} ";" rules "\n${rules}")
string(REPLACE ${opening} "[" rules "${rules}")
string(REPLACE ${closing} "]" rules "${rules}")

configure_file(${CMAKE_CURRENT_LIST_DIR}/built_in.cc.in built_in_rules.cc @ONLY)
target_sources(oxbow_catalog PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/built_in_rules.cc)
