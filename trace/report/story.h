// Traces as text for people.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <utility>

#include "syntax/render.h"
#include "trace/sample.h"
#include "trace/secret_texts.h"

namespace oxbow::trace {

// `c.alloy:8`
std::string PlaceOf(const Site& site);

// `{job="shop", level="warn"}`
std::string ShowLabels(const Labels& labels, const SecretTexts& secrets);

// For each sample among `ends`: what it was, its steps as a tree, and an empty line. They must have steps.
std::string TellStories(std::span<const End> ends, const SecretTexts& secrets, syntax::Colour colour);

// How many ended where. It must not outlive their tracer.
class Tally {
 public:
  void Add(const End& end);
  std::string Summary(std::size_t samples) const;

 private:
  struct Count {
    std::size_t order;
    std::size_t ends = 0;
    const Site* component;
  };

  std::map<std::pair<End::Fate, const Site*>, Count> counts_;
};

}  // namespace oxbow::trace
