// The ports that a config's components listen on. Alloy loads a config that has one twice, and then cannot
// start.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "check/alloy/rules/setting.h"

namespace oxbow::check::alloy {

class Listeners {
 public:
  // `test` is a `listens`, of an address or of a host and a port. Gives a warning if the port is taken.
  std::optional<Diagnostic> Add(const RuleTest& test, const Site& site);

 private:
  struct Listener {
    const Entity* entity;
    Range range;
  };

  // By module, protocol and port, then by host, which is empty for all.
  std::map<std::tuple<const Module*, std::string_view, std::string>, std::map<std::string, Listener>> taken_;
};

}  // namespace oxbow::check::alloy
