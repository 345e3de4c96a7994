// What reading a YAML or Markdown file yields.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/diagnostic.h"
#include "syntax/language.h"
#include "workspace/embedded/spelling.h"

namespace oxbow::workspace::embedded {

// What a place in a host is for. It never depends on the text there.
struct Role {
  syntax::Language language = syntax::Language::kAlloy;
  bool is_fragment = false;
  // What its text must be like to count as a config.
  enum class Proof : std::uint8_t { kNone, kParses, kParsesOrStartsRight, kStartsRight };
  Proof proof = Proof::kNone;
  bool is_formatted = true;
};

struct Excerpt {
  Role role;
  Spelling spelling;
  bool ends_line = true;  // Whether the host's reader sees a line feed at the end of the text.
};

struct Contents {
  std::vector<Excerpt> excerpts;  // In order, empty ones too.
  // All that the host's reader saw but the excerpts' texts, to be compared with that of a rewritten host.
  std::string outline;
  std::vector<std::uint32_t> unmarked;        // Where Alloy stands in a place that has no role.
  std::optional<syntax::Diagnostic> problem;  // Reading stopped there.
};

struct HostFormat {
  Contents (*read)(std::string_view host);
  int usual_indent;  // As in `printer::Options`.
};

Contents ReadYaml(std::string_view host);
Contents ReadMarkdown(std::string_view host);

}  // namespace oxbow::workspace::embedded
