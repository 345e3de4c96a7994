target_sources(oxbow_check PRIVATE check.cc names.cc surprises.cc types.cc)
