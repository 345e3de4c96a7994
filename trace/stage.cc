#include "trace/stage.h"

namespace oxbow::trace {

std::size_t Entry::Weight() const {
  constexpr std::size_t kPerPair = 96;
  std::size_t weight =
      sizeof(Entry) + (line ? line->size() : 0) + history.steps.size() * sizeof(history.steps[0]);
  for (const Labels* pairs : {&labels, &metadata}) {
    for (const auto& [name, value] : *pairs) weight += kPerPair + name.size() + value.size();
  }
  for (const auto& [key, value] : extracted) weight += kPerPair + key.size() + value.text.size();
  return weight;
}

}  // namespace oxbow::trace
