target_sources(oxbow_eval PRIVATE
  base85.cc binary_text.cc calendar.cc deflate.cc digests.cc duration.cc html.cc json_path.cc
  json_path_operators.cc json_path_syntax.cc json_reader.cc json_writer.cc number.cc number_literals.cc period.cc
  printf.cc printf_scalars.cc printf_values.cc reading.cc records.cc regex.cc strftime.cc strptime.cc text.cc
  time_fields.cc time_layout.cc time_layout_parts.cc url.cc uuid.cc yaml.cc yaml_events.cc yaml_scalars.cc
  yaml_writer.cc)

pkg_check_modules(MAPPING_CODECS REQUIRED absl_time libmd libxxhash zlib)
if(OXBOW_LINKS_STATICALLY)
  set(MAPPING_CODECS_LDFLAGS ${MAPPING_CODECS_STATIC_LDFLAGS})
endif()
target_include_directories(oxbow_eval SYSTEM PRIVATE ${CODECS_INCLUDE_DIRS} ${MAPPING_CODECS_INCLUDE_DIRS})
target_link_libraries(oxbow_eval PRIVATE ${CODECS_LDFLAGS} ${MAPPING_CODECS_LDFLAGS} Threads::Threads)
