// A world, with the environment variables that the options assume.
#pragma once

#include "check/options.h"
#include "eval/world.h"

namespace oxbow::check {

class AssumedWorld final : public eval::World {
 public:
  // Both must outlive it.
  AssumedWorld(const eval::World& world, const Options& options) : world_(world), options_(options) {}

  std::optional<std::string> Environment(std::string_view name) const override {
    if (std::optional<std::string> known = world_.Environment(name)) return known;
    const auto assumed = options_.environment.find(name);
    return assumed != options_.environment.end() ? std::optional(assumed->second) : std::nullopt;
  }

  std::optional<std::string> FindVariable(std::string_view name) const override {
    return world_.FindVariable(name);
  }
  std::optional<std::string> MachineFact(std::string_view name) const override {
    return world_.MachineFact(name);
  }
  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override {
    return world_.ReadModule(path);
  }
  std::optional<syntax::Source> ReadFile(const std::string& path) const override {
    return world_.ReadFile(path);
  }
  std::int64_t Now() const override { return world_.Now(); }

 private:
  const eval::World& world_;
  const Options& options_;
};

}  // namespace oxbow::check
