// The simplest scope: names with fixed values.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <utility>

#include "eval/alloy/evaluator.h"

namespace oxbow::eval::alloy {

class Variables : public Scope {
 public:
  void Set(std::string name, Value value) { values_.insert_or_assign(std::move(name), std::move(value)); }

  std::optional<Found> Find(syntax::NodeRef name, syntax::NodeRef /*chain*/) const override {
    const auto found = values_.find(name.text());
    return found != values_.end() ? std::optional(Found{found->second}) : std::nullopt;
  }

  std::vector<std::string_view> Names() const override {
    std::vector<std::string_view> names;
    names.reserve(values_.size());
    for (const auto& [name, value] : values_) names.emplace_back(name);
    return names;
  }

 private:
  std::map<std::string, Value, std::less<>> values_;
};

}  // namespace oxbow::eval::alloy
