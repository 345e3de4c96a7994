target_sources(oxbow_check PRIVATE
  bodies.cc config_inspector.cc demands.cc drawing.cc flow.cc formats.cc graph.cc headers.cc
  misfits.cc neighbours.cc rules.cc strings.cc unknown_names.cc unused.cc values.cc)
