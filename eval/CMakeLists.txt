target_include_directories(oxbow_eval SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/syntax) # The classes of regexes.
