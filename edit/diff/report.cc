#include "edit/diff/report.h"

#include <algorithm>
#include <ranges>

#include "model/drawing.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::edit::diff {
namespace {

// Beyond this, a drawing is of no help, and GitHub may refuse it.
constexpr std::size_t kMostNodesDrawn = 60;

std::string_view NameOf(const Change& change) { return kChangeNames[static_cast<std::size_t>(change.kind)]; }

// Its later lines lose the margin that the last one has in the file.
std::string Marked(std::string_view text, std::string_view mark) {
  const std::string_view last = text.substr(text.rfind('\n') + 1);
  const std::string_view margin = last.substr(0, last.find_first_not_of(" \t"));
  std::string out;
  for (const auto piece : std::views::split(text, '\n')) {
    std::string_view line(piece.begin(), piece.end());
    if (line.starts_with(margin)) line.remove_prefix(margin.size());
    if (line.ends_with('\r')) line.remove_suffix(1);
    const std::size_t tabs = std::min(line.find_first_not_of('\t'), line.size());
    out += Compose("{}{}{}\n", mark, std::string(2 * tabs, ' '), syntax::Printable(line.substr(tabs)));
  }
  return out;
}

std::string Describe(const Difference& difference, std::string_view indent) {
  std::string out;
  for (const Change& change : difference.changes) {
    out += Compose("{}:{}: {} {}", syntax::PrintablePath(change.path), change.line, NameOf(change),
                   syntax::Printable(change.address));
    if (change.kind == Change::Kind::kRenamed) {
      out += Compose(" to {}\n", syntax::Printable(change.new_text));
      continue;
    }
    out += '\n' + Marked(change.old_text, Compose("{}- ", indent)) +
           Marked(change.new_text, Compose("{}+ ", indent));
  }
  if (!difference.rewirings.empty()) out += "flow:\n";
  for (const auto& [is_added, from, to, signal] : difference.rewirings) {
    const std::string carried = signal == model::Signal::kOther
                                    ? ""
                                    : Compose(" ({})", model::kSignalNames[static_cast<std::size_t>(signal)]);
    out += Compose("{}{} {} -> {}{}\n", indent, is_added ? '+' : '-', syntax::Printable(from),
                   syntax::Printable(to), carried);
  }
  return out;
}

// In a fence that is longer than any run of backticks in it, so that it stays text.
std::string Fenced(std::string_view language, std::string_view text) {
  std::size_t longest = 2;
  std::size_t run = 0;
  for (const char byte : text) longest = std::max(longest, run = byte == '`' ? run + 1 : 0);
  return Compose("\n{0}{1}\n{2}{0}\n", std::string(longest + 1, '`'), language, text);
}

}  // namespace

std::string ToText(std::span<const Difference> differences) {
  std::string out;
  for (const Difference& difference : differences)
    out += (out.empty() ? "" : "\n") + Describe(difference, "  ");
  return out;
}

std::string ToJson(std::span<const Difference> differences) {
  std::string out = "[";
  for (const Difference& difference : differences) {
    for (const Change& change : difference.changes) {
      out += Compose("{}\n  {{\"change\":\"{}\",\"address\":", out.size() > 1 ? "," : "", NameOf(change));
      syntax::AppendJsonString(change.address, out);
      if (!change.old_text.empty()) out += R"(,"old":)" + InDataForm(change, change.old_text);
      if (!change.new_text.empty()) out += R"(,"new":)" + InDataForm(change, change.new_text);
      syntax::AppendJsonString(change.path, out += R"(,"file":)");
      out += Compose(R"(,"line":{}}})", change.line);
    }
  }
  return out + (out.size() > 1 ? "\n]\n" : "]\n");
}

std::string ToMarkdown(std::span<const Difference> differences) {
  if (differences.empty()) return "The configs mean the same as before.\n";
  std::size_t counts[std::size(kChangeNames)] = {};
  std::string body;
  for (const Difference& difference : differences) {
    for (const Change& change : difference.changes) ++counts[static_cast<std::size_t>(change.kind)];
    body += Fenced("diff", Describe(difference, ""));
    if (!difference.graph.edges.empty() && difference.graph.nodes.size() <= kMostNodesDrawn)
      body += Fenced("mermaid", ToMermaid(difference.graph));
  }
  std::string summary;
  for (std::size_t kind = 0; kind < std::size(counts); ++kind) {
    if (counts[kind] > 0)
      summary += Compose("{}{} {}", summary.empty() ? "" : ", ", counts[kind], kChangeNames[kind]);
  }
  return Compose("**In {} config{}:** {}\n{}", differences.size(), differences.size() > 1 ? "s" : "", summary,
                 body);
}

}  // namespace oxbow::edit::diff
