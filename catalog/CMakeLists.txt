# A data file becomes one raw string literal. That compiles far faster than arrays do, and needs no program to
# run during the build. Editing the file reruns CMake.
function(oxbow_embed_catalog_file file constant)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  configure_file(embedded.cc.in ${file}.cc @ONLY)
  target_sources(oxbow_catalog PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${file}.cc)
endfunction()

oxbow_embed_catalog_file(releases.txt kReleasesText)
oxbow_embed_catalog_file(traits.txt kTraitsText)
oxbow_embed_catalog_file(upgrades.json kUpgradesText)
oxbow_embed_catalog_file(labels.txt kLabelsText)
oxbow_embed_catalog_file(summaries.txt kSummariesText)
oxbow_embed_catalog_file(anchors.txt kAnchorsText)

include(rules/embed.cmake)
