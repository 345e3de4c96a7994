// Finds Alloy in a template of YAML, such as a chart's manifest. No YAML reader can take one.
#include <algorithm>
#include <string>

#include "syntax/strings.h"
#include "syntax/templates/ranges.h"
#include "syntax/unicode.h"
#include "workspace/embedded/alloy_roles.h"
#include "workspace/embedded/host.h"
#include "workspace/embedded/templated_lines.h"
#include "workspace/recognition.h"

namespace oxbow::workspace::embedded {
namespace {

using syntax::templates::Tag;

// `key: value`, or an element of a list, which has the empty key.
struct Entry {
  std::size_t indent;
  std::string_view key;
  std::string_view value;
};

Entry ReadEntry(const TemplatedLine& line) {
  Entry entry{line.indent, {}, line.content.substr(line.indent)};
  std::size_t dashes = 0;
  while (entry.value.substr(dashes).starts_with("- "))
    dashes = std::min(entry.value.find_first_not_of(' ', dashes + 1), entry.value.size());
  entry.value.remove_prefix(dashes);
  const std::size_t colon = entry.value.ends_with(':') ? entry.value.size() - 1 : entry.value.find(": ");
  if (colon == std::string_view::npos || entry.value.starts_with('|')) return entry;
  entry = {line.indent + dashes, entry.value.substr(0, colon), entry.value.substr(colon + 1)};
  if (entry.key.size() > 1 && syntax::IsOneOf(entry.key.front(), "\"'"))
    entry.key = entry.key.substr(1, entry.key.size() - 2);
  entry.value.remove_prefix(std::min(entry.value.find_first_not_of(' '), entry.value.size()));
  return entry;
}

class TemplateOfYamlReader {
 public:
  TemplateOfYamlReader(std::string_view host, syntax::Dialect dialect, std::vector<Tag> tags)
      : host_(host),
        dialect_(dialect),
        tags_(std::move(tags)),
        lines_(SplitTemplatedLines(
            host, {syntax::ByteOrderMarkSize(host), static_cast<std::uint32_t>(host.size())}, tags_)) {}

  Contents Run() {
    std::optional<Role> marked;
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      const TemplatedLine& line = lines_[index];
      if (!line.has_text) continue;
      if (!marked) marked = RoleOfMarker(line.content);
      if (line.content[line.indent] == '#') continue;
      const Entry entry = ReadEntry(line);
      for (; !indents_.empty() && indents_.back() >= entry.indent; indents_.pop_back()) path_.pop_back();
      indents_.push_back(entry.indent);
      path_.emplace_back(entry.key);
      if (entry.value.starts_with('|') || entry.value.starts_with('>'))
        index += ReadBlock(std::span(lines_).subspan(index + 1), entry, marked);
      marked.reset();
    }
    NoteTheRest(host_, contents_);
    return std::move(contents_);
  }

 private:
  // Returns how many lines it has.
  std::size_t ReadBlock(std::span<const TemplatedLine> rest, const Entry& entry,
                        const std::optional<Role>& marked) {
    const std::span block(rest.begin(), std::ranges::find_if(rest, [&](const TemplatedLine& line) {
                            return line.has_text && line.indent <= entry.indent;
                          }));
    const std::span<const TemplatedLine> own = block.first(CountOwnLines(block, entry.indent));
    const bool is_whole = std::ranges::none_of(block.subspan(own.size()), &TemplatedLine::has_text);
    const bool is_literal = entry.value.starts_with('|') &&
                            entry.value.substr(0, entry.value.find('#')).find_first_not_of("|+-123456789 ") ==
                                std::string_view::npos;
    if (!is_whole || !is_literal || std::ranges::none_of(own, &TemplatedLine::has_text)) return block.size();

    // YAML takes the margin from the first line. If a later one has less, the file is simply malformed.
    const std::size_t margin = std::ranges::find_if(own, &TemplatedLine::has_text)->indent;
    if (std::ranges::any_of(own,
                            [&](const TemplatedLine& line) { return line.has_text && line.indent < margin; }))
      return block.size();

    Spelling spelling = SpellTemplatedLines(host_, own);
    std::optional<Role> role = marked ? marked : RoleOfField(path_, true);
    // Only a key that names an Alloy file is proof enough here, where the rest of the document is not known.
    const bool is_named = marked || entry.key.ends_with(".alloy") || entry.key.ends_with(".river");
    if (!is_named) role = RoleOfAlloyBlock(path_, spelling.text());
    if (!role || role->language != syntax::Language::kAlloy) return block.size();
    role->is_new = true;
    role->dialect = dialect_;
    contents_.excerpts.push_back({std::move(*role), std::move(spelling)});
    return block.size();
  }

  // The tags after a block's text may belong to the document around it.
  std::size_t CountOwnLines(std::span<const TemplatedLine> block, std::size_t key_indent) const {
    std::size_t count = 0;
    std::size_t depth = 0;
    bool has_text = false;
    for (std::size_t index = 0; index < block.size(); ++index) {
      const TemplatedLine& line = block[index];
      const syntax::Range range = syntax::Range::At(line.start, line.content.size());
      bool goes_on = false;
      for (const Tag& tag : syntax::templates::Overlapping(tags_, range, &Tag::range)) {
        goes_on = tag.range.end > range.end;
        if (tag.range.start < range.start) continue;
        if (tag.role == Tag::Role::kOpen) ++depth;
        if (tag.role > Tag::Role::kOpen && depth == 0) return count;
        if (tag.role == Tag::Role::kClose) --depth;
        has_text = has_text || tag.role == Tag::Role::kOutput;
      }
      has_text = has_text || line.has_text || (line.indent > key_indent && line.indent < line.content.size());
      if (depth == 0 && !goes_on && std::exchange(has_text, false)) count = index + 1;
    }
    return count;
  }

  std::string_view host_;
  syntax::Dialect dialect_;
  std::vector<Tag> tags_;
  std::vector<TemplatedLine> lines_;
  std::vector<std::string> path_;
  std::vector<std::size_t> indents_;  // One for each of `path_`.
  Contents contents_;
};

}  // namespace

Contents ReadTemplateOfYaml(std::string_view host, syntax::Dialect dialect) {
  syntax::templates::Tags tags = syntax::templates::FindTags(host, dialect);
  if (!tags.error && !tags.has_own_delimiters)
    return TemplateOfYamlReader(host, dialect, std::move(tags.all)).Run();
  Contents contents;
  NoteTheRest(host, contents);
  return contents;
}

}  // namespace oxbow::workspace::embedded
