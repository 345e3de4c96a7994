// Finds the heredocs of a Terraform file that start with a component.
#include <algorithm>

#include "syntax/unicode.h"
#include "workspace/embedded/host.h"
#include "workspace/embedded/templated_lines.h"
#include "workspace/recognition.h"

namespace oxbow::workspace::embedded {
namespace {

std::string_view WithoutBlanks(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

// Reads a line of HCL. If it opens a heredoc, returns the word that ends that.
std::string_view FindHeredoc(std::string_view line, bool& in_comment) {
  bool in_string = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::string_view rest = line.substr(at);
    if (in_comment) {
      in_comment = !rest.starts_with("*/");
      if (!in_comment) ++at;
    } else if (in_string || rest[0] == '"') {
      if (rest[0] == '"') in_string = !in_string;
      if (rest[0] == '\\') ++at;
    } else if (rest[0] == '#' || rest.starts_with("//")) {
      break;
    } else if (rest.starts_with("/*")) {
      in_comment = true;
      ++at;
    } else if (rest.starts_with("<<")) {
      const std::string_view word =
          rest.substr(0, rest.find_last_not_of(" \t") + 1).substr(rest.starts_with("<<-") ? 3 : 2);
      return std::ranges::all_of(word, [](char byte) { return syntax::IsAsciiWordByte(byte) || byte == '-'; })
                 ? word
                 : "";
    }
  }
  return {};
}

void TakeHeredoc(std::string_view host, syntax::Range range, Contents& contents) {
  const std::string_view text = host.substr(range.start, range.size());
  if (!StartsWithComponent(text)) return;
  syntax::templates::Tags tags = syntax::templates::FindTags(text, syntax::Dialect::kTerraform);
  for (syntax::templates::Tag& tag : tags.all)
    tag.range = syntax::Range::At(range.start + tag.range.start, tag.range.size());
  const std::vector<TemplatedLine> lines = SplitTemplatedLines(host, range, tags.all);
  if (std::ranges::none_of(lines, &TemplatedLine::has_text)) return;
  // It may be joined with others, or be one of several pipelines.
  contents.excerpts.push_back({{.is_fragment = true, .is_new = true, .dialect = syntax::Dialect::kTerraform},
                               SpellTemplatedLines(host, lines)});
}

}  // namespace

Contents ReadTerraform(std::string_view host) {
  Contents contents;
  bool in_comment = false;
  std::string_view end_word;
  std::uint32_t heredoc = 0;
  for (std::uint32_t start = 0; start < host.size();) {
    const HostLine line = HostLine::At(host, start);
    if (end_word.empty()) {
      end_word = FindHeredoc(line.content, in_comment);
      heredoc = line.next;
    } else if (WithoutBlanks(line.content) == end_word) {
      TakeHeredoc(host, {heredoc, start}, contents);
      end_word = {};
    }
    start = line.next;
  }
  NoteTheRest(host, contents);
  return contents;
}

}  // namespace oxbow::workspace::embedded
