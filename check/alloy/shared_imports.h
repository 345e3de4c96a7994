// The modules that the configs of one run import, so that each is judged once on each thread.
#pragma once

#include <list>
#include <mutex>

#include "check/alloy/config_inspector.h"
#include "eval/alloy/config/imports.h"
#include "eval/alloy/variables.h"

namespace oxbow::check::alloy {

class SharedImports {
 public:
  // Calls `check` with imports that were judged by these options, and that no other thread is using.
  template <typename Check>
  auto With(const eval::Host& host, const Catalog& catalog, const Options& options,
            const Neighbours& neighbours, Check check) {
    std::list<Store> taken;
    std::unique_lock lock(mutex_);
    const auto idle = std::ranges::find(idle_, options, &Store::options);
    if (idle != idle_.end()) taken.splice(taken.end(), idle_, idle);
    lock.unlock();
    if (taken.empty()) taken.emplace_back(host, catalog, options, neighbours);
    auto result = check(taken.front().imports);
    lock.lock();
    idle_.splice(idle_.begin(), taken);
    if (idle_.size() > kMostKept) idle_.pop_back();
    return result;
  }

 private:
  static constexpr std::size_t kMostKept = 64;

  struct Store {
    Store(const eval::Host& host, const Catalog& catalog, Options chosen, const Neighbours& neighbours)
        : options(std::move(chosen)),
          inspector(catalog, options, neighbours, no_path),
          imports(host, catalog, {variables, &inspector}) {}

    Options options;
    std::string no_path;
    eval::alloy::Variables variables;
    ConfigInspector inspector;
    eval::alloy::Imports imports;
  };

  std::mutex mutex_;
  std::list<Store> idle_;
};

}  // namespace oxbow::check::alloy
