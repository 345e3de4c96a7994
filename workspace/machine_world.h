// The real machine, as evaluation sees it.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "eval/world.h"

namespace oxbow::workspace {

// Reads files, and knows only the variables that it is given, so results do not depend on the machine.
class FileWorld : public eval::World {
 public:
  // Leaves the process's environment as it is.
  void SetEnvironment(std::string name, std::string text);

  std::optional<std::string> Environment(std::string_view name) const override;
  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override;
  // Leaves a file without its text unless `wants` its path.
  static std::optional<std::vector<eval::SourceFile>> ReadPartOfModule(
      const std::string& path, const std::function<bool(const std::string&)>& wants);
  std::optional<syntax::Source> ReadFile(const std::string& path) const override;

 private:
  std::map<std::string, std::string, std::less<>> added_;
};

// Also knows the process's environment, which the given variables hide, and the machine.
class MachineWorld : public FileWorld {
 public:
  std::optional<std::string> Environment(std::string_view name) const override;
  std::optional<std::string> FindVariable(std::string_view name) const override;
  std::optional<std::string> MachineFact(std::string_view name) const override;
  std::int64_t Now() const override;
};

}  // namespace oxbow::workspace
