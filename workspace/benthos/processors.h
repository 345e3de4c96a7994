// Finds the processors that a target names in a config, if they are all mappings.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "eval/bloblang/message.h"
#include "workspace/benthos/yaml_file.h"

namespace oxbow::workspace::benthos {

inline constexpr std::string_view kUsualTarget = "/pipeline/processors";

struct Processor {
  Node mapping;
  eval::bloblang::Fault identity;  // With no text.
};

struct Processors {
  std::vector<Processor> mappings;
  std::string obstacle;  // Why they cannot be run, if they are not all mappings.
};

class Config {
 public:
  explicit Config(const YamlFile& file);

  // A `target` is a JSON pointer or a label. These two give false or nothing if it leads nowhere.
  // A mock at `/list/-` is added to the list.
  bool Mock(std::string_view target, Node replacement);
  std::optional<Processors> Select(std::string_view target) const;

  // Those that it keeps in memory, with their first values.
  eval::bloblang::Caches MemoryCaches() const;
  // A pointer to each value that `oxbow check` takes for a mapping, but for those of its tests.
  std::vector<std::string> MappingPointers() const;

 private:
  using Path = std::vector<std::string>;

  // Calls `visit(path, node)` for each value outside the tests.
  template <typename Visit>
  void Walk(Node node, Path& path, const Visit& visit) const;
  std::optional<Path> PathOf(std::string_view target) const;
  Node At(const Path& path) const;
  void Gather(Path path, int depth, Processors& found) const;

  const YamlFile& file_;
  std::map<std::string, Path, std::less<>> labels_;
  std::map<Path, Node> mocks_;
};

}  // namespace oxbow::workspace::benthos
