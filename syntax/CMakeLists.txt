# Apart from the library, as the generator needs it too.
add_library(oxbow_compose OBJECT compose.cc)
target_include_directories(oxbow_compose PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(oxbow_compose SYSTEM PUBLIC $<TARGET_PROPERTY:fmt::fmt,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(oxbow_syntax PUBLIC $<BUILD_INTERFACE:oxbow_compose>)

if(CMAKE_CROSSCOMPILING)
  set(tables ${OXBOW_HOST_BUILD}/syntax/unicode_tables.inc ${OXBOW_HOST_BUILD}/syntax/regex_classes.inc)
  add_custom_command(OUTPUT unicode_tables.inc regex_classes.inc
    COMMAND ${CMAKE_COMMAND} -E copy_if_different ${tables} . DEPENDS ${tables})
else()
  add_executable(unicode_tables generate/regex_classes.cc generate/unicode_tables.cc)
  target_include_directories(unicode_tables PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(unicode_tables PRIVATE ICU::uc oxbow_compose)
  add_custom_command(OUTPUT unicode_tables.inc regex_classes.inc
    COMMAND unicode_tables unicode_tables.inc regex_classes.inc DEPENDS unicode_tables)
endif()
add_custom_target(oxbow_unicode_tables DEPENDS unicode_tables.inc)
add_dependencies(oxbow_syntax oxbow_unicode_tables)

# Of ICU, the library itself uses only the UTF-8 macros.
target_include_directories(oxbow_syntax SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR} ${ICU_INCLUDE_DIRS})
