target_sources(oxbow_check PRIVATE
  address_demands.cc bodies.cc config_inspector.cc demands.cc drawing.cc flaws.cc flow.cc formats.cc graph.cc
  headers.cc misfits.cc neighbours.cc rules.cc setting.cc strings.cc unknown_names.cc unused.cc value_demands.cc
  values.cc)
