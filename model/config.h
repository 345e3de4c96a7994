// A whole configuration, resolved and evaluated as far as that can be done without running a component.
//
// The exports of built-in components are unknowns of the catalog's types. The body of a `declare` or a
// `foreach` is evaluated once in general, with unknown arguments, and then once for each use.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <ranges>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "catalog/catalog.h"
#include "eval/alloy/evaluator.h"
#include "model/imports.h"
#include "model/instance.h"
#include "model/module.h"
#include "model/vocabulary.h"

namespace oxbow::model {

class Config {
 public:
  // `files` are taken together, and there must be one. `variables` are seen everywhere.
  // `shared` must have the same host, catalog and variables, and an inspector that judges alike.
  Config(std::span<const SourceFile> files, const eval::alloy::Scope& variables, const World& world,
         const Catalog& catalog, Inspector* inspector = nullptr, Imports* shared = nullptr);

  // The files that were given, then those that they import. Each has its diagnostics.
  auto documents() const {
    return documents_ | std::views::transform([](const File* document) -> const File& { return *document; });
  }
  bool has_errors() const;

  // Null after a syntax error.
  const Module* root() const { return root_.get(); }
  const Instance* instance() const { return instance_.get(); }

  // What an attribute's expression comes to in every instance of its module; it may hold unknowns.
  // Null if it failed. The first call of this or the next makes an index, so threads may not share them.
  const Value* ValueOf(syntax::alloy::Assignment attribute) const;

  // The module that an import loads in general. Null if it could not be followed.
  const Module* ModuleOf(const Entity& import) const;

 private:
  friend class Instantiator;

  struct Index {
    void Add(const Instance& general);

    std::unordered_map<const char*, const Value*> values;  // By the attribute's name in its source.
    std::unordered_map<const Entity*, const Module*> imported_modules;
    std::unordered_set<const Instance*> added;
  };
  const Index& index() const;

  std::deque<File> given_;
  std::vector<const File*> documents_;
  Imports own_imports_;
  std::unique_ptr<Module> root_;
  std::unique_ptr<Instance> instance_;
  mutable std::optional<Index> index_;
};

}  // namespace oxbow::model
