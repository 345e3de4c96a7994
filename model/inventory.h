// What a config holds, for `oxbow list`.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/config.h"

namespace oxbow::model {

enum class Inventory : std::uint8_t { kComponents, kEnvironment, kEndpoints, kSecrets };

struct Holding {
  syntax::Range range;  // For what lies in an imported string, that of the import.
  std::string address;
  // A component's kind, a variable's name, an endpoint, or the name of a secret's attribute. What is computed
  // is given as its expression. It never holds a secret.
  std::string name;
};

// Of the first file of a config that parsed, in source order, with its modules and imported strings.
std::vector<Holding> TakeInventory(const Config& config, const Catalog& catalog, Inventory kind);

}  // namespace oxbow::model
