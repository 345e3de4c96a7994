target_sources(oxbow_eval PRIVATE
  access.cc arithmetic.cc assign.cc comparison.cc evaluator.cc inference.cc literals.cc misnomers.cc
  operators.cc print.cc reporter.cc
  library/call.cc library/collections.cc library/encoding.cc library/format.cc library/strings.cc
  library/system.cc library/table.cc)
