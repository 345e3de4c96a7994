target_sources(oxbow_eval PRIVATE
  call.cc coercion.cc comparison.cc control.cc load_calls.cc load_expressions.cc load_statements.cc mapping.cc
  message_splitter.cc operators.cc path.cc run_expressions.cc run_statements.cc runner.cc stack.cc)

add_subdirectory(library)
