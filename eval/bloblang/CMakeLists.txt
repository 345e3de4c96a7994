target_sources(oxbow_eval PRIVATE coercion.cc comparison.cc path.cc)

add_subdirectory(library)
