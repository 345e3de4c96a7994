#include "workspace/coverage.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::workspace {
namespace {

struct Wording {
  std::string_view noun;  // Takes an `s`.
  std::string_view where;
  std::string_view remedy;
};

// In the order of `Skip::Reason`.
constexpr Wording kWordings[] = {
    {"path", " named by `exclude`", ""},
    {"path", " that git ignores", ""},
    {"file", " that `format = false` names", ""},
    {"file", " with no config in it", ""},
    {"YAML or Markdown file", " with configs inside", "add `--embedded`"},
    {"Terraform file", " with configs inside", "add `--embedded`"},
    {"template", "", "check what it renders to"},
    {"config", " without a config's extension", "name the file to read it"},
    {"config", " in a hidden folder", "name the folder to read it"},
    {"config", " behind a link to a folder", "name the link to read it"},
    {"link", " to a missing file", "repair or remove it"},
    {"config", " that Alloy would not load from that folder",
     "name it, or run `oxbow check` without `--merge`"},
    {"YAML value", " with Alloy under an unknown key", "put `# oxbow: alloy` above it"},
    {"pipeline", " inside a YAML string", "it is read only as a `|` block of valid YAML"},
    {"embedded config", " with a syntax error",
     "`oxbow check` shows a mapping's; a code fence must parse to be read"},
    {"config", " in a template or other place that is read-only by default",
     "add `--everywhere` to change it"},
    {"part", " of a template that could not be understood", "check what the template renders to"},
    {"YAML value", " whose style cannot represent the formatted text", "write it as a `|` block"},
};
static_assert(std::size(kWordings) == static_cast<std::size_t>(Skip::Reason::kUnformattable) + 1);

const Wording& WordingOf(Skip::Reason reason) { return kWordings[static_cast<std::size_t>(reason)]; }

std::string Counted(std::size_t number, std::string_view noun) {
  return Compose("{} {}{}", number, noun, number == 1 ? "" : "s");
}

std::string PlaceOf(const Skip& skip) {
  return syntax::Printable(skip.path) + (skip.line > 0 ? Compose(":{}", skip.line) : "");
}

}  // namespace

void Coverage::Add(const std::string& path, Reading reading) {
  if (reading.configs > 0) read_.emplace_back(path, reading.configs);
  if (reading.configs == 0 && reading.skips.empty()) Add({Skip::Reason::kNoConfig, path});
  for (Skip& skip : reading.skips) Add(std::move(skip));
}

void Coverage::Add(Skip skip) { skips_.push_back(std::move(skip)); }

bool Coverage::is_whole() const {
  const bool met_config =
      !read_.empty() || std::ranges::count(skips_, Skip::Reason::kNotFormatted, &Skip::reason) > 0;
  return met_config && std::ranges::none_of(skips_, &Skip::is_a_gap);
}

bool Coverage::Has(Skip::Reason reason) const {
  return std::ranges::find(skips_, reason, &Skip::reason) != skips_.end();
}

std::string Coverage::Summary() const {
  std::size_t configs = 0;
  for (const auto& [path, count] : read_) configs += count;
  std::string line =
      read_.empty() ? "no config was read"
                    : Compose("read {} in {}", Counted(configs, "config"), Counted(read_.size(), "file"));
  std::map<Skip::Reason, std::vector<const Skip*>> gaps;
  for (const Skip& skip : skips_) {
    if (skip.is_a_gap()) gaps[skip.reason].push_back(&skip);
  }
  for (const auto& [reason, skips] : gaps) {
    const Wording& wording = WordingOf(reason);
    line += Compose("; skipped {}{} ({}{}): {}", Counted(skips.size(), wording.noun), wording.where,
                    PlaceOf(*skips.front()), skips.size() > 1 ? " and more" : "", wording.remedy);
  }
  const auto is_left_out = [](const Skip& skip) { return skip.reason < Skip::Reason::kNoConfig; };
  if (read_.empty() && std::ranges::any_of(skips_, is_left_out))
    line += "; `--verbose` lists what `exclude` and git's ignore files leave out";
  return line;
}

std::string Coverage::Listing() const {
  std::vector<std::tuple<std::string_view, std::uint32_t, std::string>> rows;
  rows.reserve(read_.size() + skips_.size());
  for (const auto& [path, count] : read_) {
    rows.emplace_back(
        path, 0,
        Compose("read    {}{}\n", syntax::Printable(path), count > 1 ? Compose(": {} configs", count) : ""));
  }
  for (const Skip& skip : skips_) {
    const Wording& wording = WordingOf(skip.reason);
    rows.emplace_back(skip.path, skip.line,
                      Compose("skipped {}: {}{}{}{}\n", PlaceOf(skip), wording.noun, wording.where,
                              wording.remedy.empty() ? "" : "; ", wording.remedy));
  }
  std::ranges::sort(rows);
  std::string listing;
  for (const auto& row : rows) listing += std::get<std::string>(row);
  return listing;
}

}  // namespace oxbow::workspace
