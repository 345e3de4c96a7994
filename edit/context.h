// What an edit may know of the files around its config.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <utility>

#include "edit/references.h"
#include "eval/world.h"

namespace oxbow::edit {

// What importers can name of a module: a `declare` at its top, or an `argument` or `export` of that.
struct Port {
  std::string path;  // Of the module's file, as the user knows it.
  std::string declare;
  Entity::Role role;
  std::string label;
};

// By the label of the `declare`, and then the identity of its file.
using Ports = std::multimap<std::pair<std::string, std::string>, Port>;

// Any part may be empty.
struct Context {
  FindOutsideUse outside;
  const eval::World* world = nullptr;  // For imports.
  // The ports that the same edit renames or removes, in all files.
  const Ports* ports = nullptr;
  // Equal for the paths that lead to one file. Needed with `ports`.
  std::function<std::string(const std::string& path)> identity_of;
};

}  // namespace oxbow::edit
