// What reading a YAML, Markdown or Terraform file yields.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "check/bloblang/options.h"
#include "syntax/diagnostic.h"
#include "syntax/language.h"
#include "workspace/embedded/spelling.h"

namespace oxbow::workspace::embedded {

// What a place in a host is for.
struct Role {
  syntax::Language language = syntax::Language::kAlloy;
  bool is_fragment = false;
  // What its text must be like to count as a config.
  enum class Proof : std::uint8_t { kNone, kParses, kParsesOrStartsRight, kStartsRight };
  Proof proof = Proof::kNone;
  bool is_formatted = true;
  // The first release did not find it, so it is always read but written only with `--everywhere`.
  bool is_new = false;
  std::optional<syntax::Dialect> dialect;  // If the host decides, and not the text's markers.
  std::string part_of;                     // The component, if the text is some of one's statements.
  check::bloblang::Place place;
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
  std::vector<std::uint32_t> unmarked;   // Where Alloy stands in a place that has no role.
  std::vector<std::uint32_t> templated;  // Where a config stands that the host's tags keep from being read.
  std::vector<std::uint32_t> inner_pipelines;  // Where one stands in a string, and cannot be read.
  std::optional<syntax::Diagnostic> problem;   // Reading stopped there.
};

struct HostFormat {
  Contents (*read)(std::string_view host);
  int usual_indent;  // As in `printer::Options`.
};

Contents ReadYaml(std::string_view host);
Contents ReadMarkdown(std::string_view host);
Contents ReadTerraform(std::string_view host);
// For a file that is YAML only once it is rendered. It finds Alloy in `|` blocks, by indentation alone.
Contents ReadTemplateOfYaml(std::string_view host, syntax::Dialect dialect);

}  // namespace oxbow::workspace::embedded
