#include "workspace/comparison/revision.h"

#include <algorithm>

#include "eval/text/reading.h"
#include "model/imports.h"
#include "platform/files.h"
#include "syntax/compose.h"
#include "syntax/paths.h"
#include "syntax/quoting.h"
#include "workspace/read.h"

namespace oxbow::workspace {
namespace {

// Wherever they lie, as they may be imported, or say how others are read.
bool IsAlwaysWanted(std::string_view path) {
  constexpr std::string_view kEndings[] = {".alloy", ".river", ".rvr", ".oxbow.toml", ".gitignore"};
  return std::ranges::any_of(kEndings, [&](std::string_view ending) { return path.ends_with(ending); });
}

std::string_view TakeThrough(char end, std::string_view& text) {
  const std::string_view taken = text.substr(0, text.find(end));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

struct TreeEntry {
  std::string name;
  bool is_link;
};

}  // namespace

Revision::Revision(const std::string& name, const std::string& path)
    : name_(name), repository_(platform::RealPath(path)), copy_(folder_.path() + "/commit/") {
  constexpr std::uint64_t kLargestOtherFile = 4 << 20;  // Larger ones are seldom hosts, and slow to copy.
  const std::string wanted = repository_;
  while (platform::TypeOf(repository_) != platform::FileType::kFolder &&
         repository_ != syntax::RootOf(repository_))
    repository_ = model::FolderOf(repository_);
  const syntax::Source top = Git({"rev-parse", "--show-toplevel"});
  repository_ =
      syntax::WithLastSlash(platform::RealPath(std::string(top.text().substr(0, top.text().rfind('\n')))));

  std::vector<TreeEntry> entries;
  std::string objects;
  const syntax::Source listing = Git({"ls-tree", "-r", "-l", "-z", "--end-of-options", name});
  for (std::string_view rest = listing.text(); !rest.empty();) {
    std::string_view row = TakeThrough('\0', rest);
    const std::string_view mode = TakeThrough(' ', row);
    const std::string_view type = TakeThrough(' ', row);
    const std::string_view object = TakeThrough(' ', row);
    const std::string_view size = TakeThrough('\t', row);
    const std::string whole = Compose("{}{}", repository_, row);
    const bool is_small =
        eval::ParseUnsigned(size.substr(size.rfind(' ') + 1), 10).value_or(0) <= kLargestOtherFile;
    const bool is_link = mode == "120000";
    if (type != "blob" || whole.find("/../") != std::string::npos) continue;
    if (!is_link && !IsAlwaysWanted(row) && whole != wanted &&
        !(is_small && whole.starts_with(syntax::WithLastSlash(wanted))))
      continue;
    entries.push_back({Compose("commit/{}", row), is_link});
    objects.append(object) += '\n';
  }

  folder_.Write("commit/.git/HEAD", "");  // The search for settings ends there.
  std::vector<std::pair<std::string, std::string>> links;
  const syntax::Source contents = Git({"cat-file", "--batch=%(objectsize)"}, objects);
  std::string_view rest = contents.text();
  for (const TreeEntry& entry : entries) {
    const std::optional<std::uint64_t> size = eval::ParseUnsigned(TakeThrough('\n', rest), 10);
    if (!size || *size >= rest.size())
      throw FileError("git does not have the contents of " + Spell(folder_.path() + '/' + entry.name));
    const std::string_view text = rest.substr(0, static_cast<std::size_t>(*size));
    if (entry.is_link) links.emplace_back(entry.name, text);
    if (!entry.is_link) folder_.Write(entry.name, text);
    rest.remove_prefix(text.size() + 1);
  }
  // Last, and the innermost first, so that nothing is made through one.
  std::ranges::sort(links, std::greater(),
                    [](const auto& link) { return std::ranges::count(link.first, '/'); });
  for (const auto& [link, target] : links) folder_.Link(link, target);
}

std::string Revision::Locate(const std::string& path) const {
  const std::string real = syntax::WithLastSlash(platform::RealPath(path));
  if (real.starts_with(copy_) || !real.starts_with(repository_)) return path;
  std::string located = copy_ + real.substr(repository_.size());
  located.pop_back();
  return located;
}

std::string Revision::Spell(const std::string& located) const {
  const std::string path = located.starts_with(copy_) ? located : Locate(located);
  return path.starts_with(copy_) ? Compose("{}:{}", name_, path.substr(copy_.size())) : located;
}

syntax::Source Revision::Git(std::initializer_list<std::string> arguments, std::string_view input) const {
  std::vector<std::string> words = {"git", "-C", repository_};
  words.insert(words.end(), arguments);
  folder_.Write("in", input);
  const platform::StreamFiles streams{folder_.path() + "/in", folder_.path() + "/out",
                                      folder_.path() + "/error"};
  // A copy, as the next run overwrites the file.
  if (platform::RunProgram(words, streams))
    return syntax::Source(std::string(workspace::ReadFile(streams.out).text()));
  const syntax::Source said = workspace::ReadFile(streams.error);
  throw FileError(Compose("git could not give {}: {}", syntax::Cite(name_),
                          syntax::Printable(said.text().substr(0, said.text().find('\n')))));
}

}  // namespace oxbow::workspace
