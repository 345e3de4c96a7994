#include "workspace/gate/image_tags.h"

#include <algorithm>

#include "eval/text/reading.h"
#include "syntax/strings.h"
#include "workspace/discovery.h"

namespace oxbow::workspace {
namespace {

constexpr std::string_view kImage = "grafana/alloy";

// `v1.9.2`, `1.9` or `${NAME:-v1.9.2}`, perhaps in quotes. Empty for any other tag.
std::string ReleaseAt(eval::Cursor cursor) {
  cursor.TakeWhile([](char byte) { return syntax::IsOneOf(byte, " \"'"); });
  if (cursor.Take("${")) {
    cursor.TakeWhile(syntax::IsAsciiWordByte);
    if (!cursor.Take(":-") && !cursor.Take('-')) return {};
  }
  cursor.Take('v');
  const std::size_t start = cursor.offset();
  const bool is_release = !cursor.TakeDigits().empty() && cursor.Take('.') && !cursor.TakeDigits().empty();
  return std::string(is_release ? cursor.Since(start) : "");
}

// The tag among the keys that follow the image's name at its own indentation. `line` is where the name's
// starts.
std::string ReleaseBelow(std::string_view text, std::size_t line) {
  constexpr std::size_t kNear = 1000;
  const std::vector<std::string_view> lines = syntax::SplitAt('\n', text.substr(line, kNear));
  const std::size_t margin = lines[0].find_first_not_of(" -");
  for (const std::string_view next : std::span(lines).subspan(1)) {
    eval::Cursor cursor(next);
    cursor.SkipSpace();
    if (cursor.at_end() || cursor.Peek() == '#') continue;
    if (cursor.offset() != margin) break;
    if (cursor.Take("tag:") || cursor.Take("newTag:")) return ReleaseAt(cursor);
  }
  return {};
}

bool MayDeploy(std::string_view name) {
  const std::string lower = syntax::InLowerCase(name);
  return syntax::HasWord(
             ".yaml .yml .env .tf .tfvars .hcl .nomad .jsonnet .libsonnet .container .service .j2 .sh .mk",
             syntax::ExtensionOf(lower)) ||
         lower.find("dockerfile") != std::string::npos || lower == "containerfile" || lower == "makefile";
}

void SearchForTags(const std::string& absolute, const std::string& relative, Folders& folders,
                   std::vector<ImageTag>& tags) {
  constexpr std::size_t kLargest = std::size_t{8} << 20;
  const Folder& folder = folders.At(absolute);
  platform::ListFolder(absolute, [&](std::string_view entry, platform::FileType type) {
    const std::string name(entry);
    try {
      if (type == platform::FileType::kFolder && !name.starts_with('.') && !folder.LeavesOut(name, true))
        SearchForTags(absolute + name + '/', relative + name + '/', folders, tags);
      if (type != platform::FileType::kRegular || !MayDeploy(name) || folder.LeavesOut(name, false)) return;
      Reader reader(absolute + name);
      if (reader.size() > kLargest) return;
      for (std::string& release : ReleasesNamedIn(reader.ReadAll().text()))
        tags.push_back({std::move(release), relative + name});
    } catch (const FileError&) {  // NOLINT(bugprone-empty-catch): it then shows no release, which is said.
    }
  });
}

}  // namespace

std::vector<std::string> ReleasesNamedIn(std::string_view text) {
  constexpr std::size_t kLongestLead = 200;
  std::vector<std::string> releases;
  for (std::size_t at = 0; (at = text.find(kImage, at)) != std::string_view::npos; at += kImage.size()) {
    std::string_view lead = text.substr(at - std::min(at, kLongestLead), std::min(at, kLongestLead));
    lead.remove_prefix(lead.rfind('\n') + 1);
    eval::Cursor cursor(text.substr(at + kImage.size()));
    if (lead.find('#') != std::string_view::npos) continue;
    const bool ends_name = syntax::IsOneOf(cursor.Peek(), "\"' \r\n");
    std::string release = cursor.Take(':') ? ReleaseAt(cursor)
                          : ends_name      ? ReleaseBelow(text, at - lead.size())
                                           : "";
    if (!release.empty()) releases.push_back(std::move(release));
  }
  return releases;
}

std::vector<ImageTag> FindImageTags(const std::string& folder) {
  Folders folders;
  std::vector<ImageTag> tags;
  const std::string absolute = RealPath(folder);
  SearchForTags(absolute.ends_with('/') ? absolute : absolute + '/', "", folders, tags);
  std::ranges::stable_sort(tags, {}, &ImageTag::path);
  return tags;
}

}  // namespace oxbow::workspace
