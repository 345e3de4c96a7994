// The real machine, as evaluation sees it.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "eval/host.h"

namespace oxbow::workspace {

class MachineHost : public eval::Host {
 public:
  // Hides the process's variable of that name, but leaves the process's environment as it is.
  void SetEnvironment(std::string name, std::string text);

  std::optional<std::string> Environment(std::string_view name) const override;
  std::optional<std::string> MachineFact(std::string_view name) const override;
  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override;

 private:
  std::map<std::string, std::string, std::less<>> added_;
};

}  // namespace oxbow::workspace
