// A world in which a mapping loads the same way twice, even if its files change in between.
#pragma once

#include <map>

#include "eval/world.h"

namespace oxbow::workspace::benthos {

// While loading, each file is what it was when first read. A copy remembers the same.
class LoadingWorld : public eval::World {
 public:
  // `real` must outlive it.
  explicit LoadingWorld(const eval::World& real) : real_(&real) {}

  void set_loading(bool is_loading) { is_loading_ = is_loading; }

  std::optional<syntax::Source> ReadFile(const std::string& path) const override {
    if (!is_loading_) return real_->ReadFile(path);
    const auto [file, is_new] = files_.try_emplace(path);
    if (is_new) file->second = real_->ReadFile(path);
    return file->second;
  }

  std::optional<std::string> Environment(std::string_view name) const override {
    return real_->Environment(name);
  }
  std::optional<std::string> FindVariable(std::string_view name) const override {
    return real_->FindVariable(name);
  }
  std::optional<std::string> MachineFact(std::string_view name) const override {
    return real_->MachineFact(name);
  }
  std::int64_t Now() const override { return real_->Now(); }

 private:
  const eval::World* real_;
  bool is_loading_ = false;
  mutable std::map<std::string, std::optional<syntax::Source>> files_;
};

}  // namespace oxbow::workspace::benthos
