target_sources(oxbow_eval PRIVATE)
