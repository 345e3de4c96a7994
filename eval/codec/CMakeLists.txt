target_sources(oxbow_eval PRIVATE
  binary_text.cc duration.cc json_path.cc json_path_operators.cc json_path_syntax.cc json_reader.cc
  json_writer.cc number.cc printf.cc printf_scalars.cc reading.cc yaml.cc yaml_events.cc yaml_scalars.cc)
target_include_directories(oxbow_eval SYSTEM PRIVATE ${CODECS_INCLUDE_DIRS})
target_link_libraries(oxbow_eval PRIVATE ${CODECS_LDFLAGS} Threads::Threads)
