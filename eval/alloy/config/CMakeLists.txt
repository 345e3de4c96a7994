target_sources(oxbow_eval PRIVATE
  bad_references.cc block_schema.cc config.cc data_form.cc document.cc frame.cc imports.cc instantiator.cc
  interfaces.cc module.cc occasion.cc ordering.cc resolver.cc results.cc secrets.cc)
