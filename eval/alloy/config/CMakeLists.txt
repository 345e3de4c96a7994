target_sources(oxbow_eval PRIVATE
  bad_references.cc config.cc document.cc frame.cc imports.cc instantiator.cc interfaces.cc module.cc occasion.cc ordering.cc
  resolver.cc results.cc)
