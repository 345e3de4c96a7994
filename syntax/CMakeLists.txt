add_library(oxbow_compose OBJECT compose.cc)
target_include_directories(oxbow_compose PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(oxbow_compose SYSTEM PUBLIC $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)

add_executable(unicode_tables generate/unicode_tables.cc)
target_link_libraries(unicode_tables PRIVATE ICU::uc oxbow_compose)
add_custom_command(OUTPUT unicode_tables.inc COMMAND unicode_tables unicode_tables.inc DEPENDS unicode_tables)

oxbow_library(syntax
  brackets.cc buffer.cc codes.cc credentials.cc diagnostic.cc dump.cc encoding.cc escapes.cc kinds.cc line_index.cc parse.cc
  parser_core.cc quotes.cc quoting.cc render.cc source.cc suggest.cc symbols.cc text_edit.cc tree.cc
  unicode.cc unicode_tables.inc walk.cc
  mistakes/characters.cc mistakes/document.cc mistakes/escapes.cc mistakes/pairs.cc mistakes/strings.cc
  alloy/common_tokens.cc alloy/foreign.cc alloy/grammar.cc alloy/lexer.cc alloy/lone_expression.cc alloy/parse.cc
  alloy/recovery.cc alloy/spelling.cc
  alloy/mistakes/document.cc alloy/mistakes/literals.cc alloy/mistakes/names.cc alloy/mistakes/statements.cc
  alloy/mistakes/trivia.cc alloy/mistakes/values.cc
  bloblang/expressions.cc bloblang/lexer.cc bloblang/lookahead.cc bloblang/parse.cc bloblang/recovery.cc
  bloblang/spelling.cc bloblang/statements.cc
  bloblang/mistakes/document.cc bloblang/mistakes/operators.cc bloblang/mistakes/spacing.cc
  bloblang/mistakes/statements.cc bloblang/mistakes/targets.cc bloblang/mistakes/tokens.cc
  bloblang/mistakes/values.cc)
# Of ICU, the library itself uses only the UTF-8 macros.
target_include_directories(oxbow_syntax SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR} ${ICU_INCLUDE_DIRS})

target_link_libraries(oxbow_syntax PUBLIC $<BUILD_INTERFACE:oxbow_compose>)
