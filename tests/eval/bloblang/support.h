// Runs mappings for tests.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "eval/bloblang/runner.h"

namespace oxbow::eval::bloblang {

// Everything that a mapping can learn of the world.
struct TestWorld : World {
  std::optional<std::string> FindVariable(std::string_view name) const override;
  std::optional<syntax::Source> ReadFile(const std::string& path) const override;
  std::optional<std::string> MachineFact(std::string_view name) const override {
    return "test-" + std::string(name);
  }

  std::map<std::string, std::string, std::less<>> environment;
  std::map<std::string, std::string, std::less<>> files;
  Operators operators = Operators::kReference;
  RunOptions options;
};

// What `oxbow eval --json` prints for each line of `input`, without the last line end. A failed message gives
// `error[runtime]: ` and its text. Each load error gives `error[CODE]: ` and its text.
std::string RunMapping(std::string_view mapping, std::string_view input = "{}", const TestWorld& world = {});

}  // namespace oxbow::eval::bloblang
