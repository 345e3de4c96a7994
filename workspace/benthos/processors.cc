#include "workspace/benthos/processors.h"

#include <algorithm>

#include "eval/text/text.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "workspace/document.h"

namespace oxbow::workspace::benthos {
namespace {

using Shape = edit::Datum::Shape;

std::string Dotted(const std::vector<std::string>& path) {
  std::string dotted;
  for (const std::string& key : path) dotted.append(dotted.empty() ? "" : ".").append(key);
  return dotted;
}

std::string PointerTo(const std::vector<std::string>& path) {
  std::string pointer;
  for (const std::string& key : path)
    pointer.append("/").append(eval::ReplaceText(eval::ReplaceText(key, "~", "~0"), "/", "~1"));
  return pointer;
}

// The one key of a component that is not its label.
std::string_view KindOfComponent(Node component) {
  if (!component.Is(Shape::kObject)) return {};
  if (const std::string_view type = component["type"].text(); !type.empty()) return type;
  for (const auto& [key, value] : component.Fields()) {
    if (key.text() != "label") return key.text();
  }
  return {};
}

}  // namespace

template <typename Visit>
void Config::Walk(Node node, Path& path, const Visit& visit) const {
  if (!node || path == Path{"tests"}) return;
  visit(path, node);
  std::size_t index = 0;
  for (const edit::Datum::Member& member : node.datum()->members) {
    path.push_back(member.key ? std::string(member.key->scalar.string()) : std::to_string(index++));
    Walk({&file_, member.value.get()}, path, visit);
    path.pop_back();
  }
}

Config::Config(const YamlFile& file) : file_(file) {
  Path start;
  Walk(file.root(), start, [&](const Path& path, Node node) {
    if (const std::string_view label = node["label"].text(); !label.empty()) labels_.emplace(label, path);
  });
}

std::optional<Config::Path> Config::PathOf(std::string_view target) const {
  if (!target.starts_with('/')) {
    const auto found = labels_.find(target);
    return found != labels_.end() ? std::optional(found->second) : std::nullopt;
  }
  Path path;
  for (const std::string_view key : syntax::SplitAt('/', target.substr(1)))
    path.push_back(eval::ReplaceText(eval::ReplaceText(key, "~1", "/"), "~0", "~"));
  return At(path) ? std::optional(std::move(path)) : std::nullopt;
}

Node Config::At(const Path& path) const {
  Node node = file_.root();
  Path walked;
  for (const std::string& key : path) {
    walked.push_back(key);
    const auto mock = mocks_.find(walked);
    node = mock != mocks_.end() ? mock->second : node[key];
  }
  return node;
}

bool Config::Mock(std::string_view target, Node replacement) {
  const bool appends = target.starts_with('/') && target.ends_with("/-");
  std::optional<Path> path = PathOf(target.substr(0, target.size() - (appends ? 2 : 0)));
  if (path && appends) path->emplace_back("-");
  if (path) mocks_.insert_or_assign(*path, replacement);
  return path.has_value();
}

std::optional<Processors> Config::Select(std::string_view target) const {
  const std::optional<Path> path = PathOf(target);
  if (!path) return std::nullopt;
  Processors found;
  if (const Node node = At(*path); node.Is(Shape::kScalar)) {
    found.mappings.push_back({node, {.processor = path->back(), .path = Dotted(*path)}});
  } else if (node.Is(Shape::kArray)) {
    const std::size_t size = node.datum()->members.size();
    for (std::size_t index = 0; index <= size && found.obstacle.empty(); ++index) {
      Path item = *path;
      item.push_back(index < size ? std::to_string(index) : "-");
      if (index < size || mocks_.contains(item)) Gather(std::move(item), 0, found);
    }
  } else {
    Gather(*path, 0, found);
  }
  return found;
}

void Config::Gather(Path path, int depth, Processors& found) const {
  constexpr int kMostResourcesInARow = 16;
  const Node processor = At(path);
  const std::string kind(KindOfComponent(processor));
  eval::bloblang::Fault identity{
      .label = std::string(processor["label"].text()), .processor = kind, .path = Dotted(path)};
  const std::string pointer = PointerTo(path);
  path.push_back(kind);
  const Node value = At(path);
  if (syntax::HasWord("bloblang mapping mutation", kind) && value.Is(Shape::kScalar))
    return found.mappings.push_back({value, std::move(identity)});
  if (kind != "resource") {
    found.obstacle = kind.empty() ? Compose("{} is not a processor", syntax::Cite(pointer))
                                  : Compose("the processor {} is not a mapping", syntax::Cite(kind));
    return;
  }
  const auto resource = labels_.find(value.text());
  if (resource != labels_.end() && depth < kMostResourcesInARow)
    return Gather(resource->second, depth + 1, found);
  found.obstacle = Compose("the resource {} is not defined in this file", syntax::Cite(value.text()));
}

eval::bloblang::Caches Config::MemoryCaches() const {
  eval::bloblang::Caches caches;
  for (const auto& [label, path] : labels_) {
    if (path.size() != 2 || path[0] != "cache_resources") continue;
    const Node cache = At(path);
    const std::string_view kind = KindOfComponent(cache);
    if (!syntax::HasWord("lru memory ristretto ttlru", kind)) continue;
    eval::bloblang::Cache& values = caches[label];
    for (const auto& [key, value] : cache[kind]["init_values"].Fields())
      values.emplace(key.text(), value.text());
  }
  return caches;
}

std::vector<std::string> Config::MappingPointers() const {
  const Document document(file_.written().path, file_.written().source);
  std::vector<std::uint32_t> starts;
  for (const Region& region : document.regions()) {
    if (region.language() == syntax::Language::kBloblang && !region.place().is_interpolated &&
        !region.place().is_mounted)
      starts.push_back(region.ToHost(syntax::Range()).start);
  }
  std::vector<std::string> pointers;
  Path start;
  Walk(file_.root(), start, [&](const Path& path, Node node) {
    const auto first = std::ranges::lower_bound(starts, node.range().start);
    if (node.Is(Shape::kScalar) && first != starts.end() && *first < node.range().end)
      pointers.push_back(PointerTo(path));
  });
  return pointers;
}

}  // namespace oxbow::workspace::benthos
