target_sources(oxbow_check PRIVATE check.cc habits.cc names.cc surprises.cc types.cc)
