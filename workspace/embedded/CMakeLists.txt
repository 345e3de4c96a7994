pkg_check_modules(CMARK REQUIRED libcmark)

target_sources(oxbow_workspace PRIVATE
  markdown.cc respelling.cc spelling.cc templates.cc yaml.cc yaml_roles.cc yaml_spelling.cc)
target_include_directories(oxbow_workspace SYSTEM PRIVATE ${CODECS_INCLUDE_DIRS} ${CMARK_INCLUDE_DIRS})
target_link_libraries(oxbow_workspace PRIVATE ${CMARK_LDFLAGS})
