target_sources(oxbow_eval PRIVATE
  arrays.cc conversions.cc encodings.cc escaping.cc generators.cc messages.cc numbers.cc objects.cc ordering.cc
  parsing.cc patterns.cc queries.cc strings.cc table.cc times.cc)
