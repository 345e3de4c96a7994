// The modules that the configs of one run import, so that each is judged once on each thread.
#pragma once

#include <list>
#include <mutex>

#include "check/alloy/config_inspector.h"
#include "check/assumed_world.h"
#include "eval/alloy/variables.h"
#include "model/imports.h"

namespace oxbow::check::alloy {

class SharedImports {
 public:
  // Calls `check` with imports that were judged by these options, and that no other thread is using.
  template <typename Check>
  auto With(const eval::World& world, const Catalog& catalog, const Options& options,
            const Neighbours& neighbours, Check check) {
    std::list<Store> taken;
    std::unique_lock lock(mutex_);
    const auto idle = std::ranges::find(idle_, options, &Store::options);
    if (idle != idle_.end()) taken.splice(taken.end(), idle_, idle);
    lock.unlock();
    if (taken.empty()) taken.emplace_back(world, catalog, options, neighbours);
    auto result = check(taken.front().imports);
    lock.lock();
    idle_.splice(idle_.begin(), taken);
    if (idle_.size() > kMostKept) idle_.pop_back();
    return result;
  }

 private:
  static constexpr std::size_t kMostKept = 64;

  struct Store {
    Store(const eval::World& world, const Catalog& catalog, Options chosen, const Neighbours& neighbours)
        : options(std::move(chosen)),
          assumed(world, options),
          inspector(catalog, options, neighbours, no_path),
          imports(assumed, catalog, {variables, &inspector}) {}

    Options options;
    AssumedWorld assumed;
    std::string no_path;
    eval::alloy::Variables variables;
    ConfigInspector inspector;
    model::Imports imports;
  };

  std::mutex mutex_;
  std::list<Store> idle_;
};

}  // namespace oxbow::check::alloy
