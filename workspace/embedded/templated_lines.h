// What the hosts that are read line by line share. Their template's tags may stand outside a region's margin.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "syntax/templates/tags.h"
#include "workspace/embedded/host.h"

namespace oxbow::workspace::embedded {

struct TemplatedLine : HostLine {
  std::size_t indent;
  bool has_text;  // Something other than tags and white space.
};

std::vector<TemplatedLine> SplitTemplatedLines(std::string_view host, syntax::Range range,
                                               std::span<const syntax::templates::Tag> tags);

// The margin is the least indentation of a line that has text. There must be one.
Spelling SpellTemplatedLines(std::string_view host, std::span<const TemplatedLine> lines);

// Gives `contents`, whose excerpts are complete, its outline, and notes components outside them.
void NoteTheRest(std::string_view host, Contents& contents);

}  // namespace oxbow::workspace::embedded
