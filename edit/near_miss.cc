#include "edit/near_miss.h"

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"

namespace oxbow::edit {
namespace {

// The addresses that differ from `address` by one likely slip at the frontier.
std::vector<std::string> Repairs(const Address& address, const Frontier& frontier) {
  const std::string text(address.source.text());
  if (frontier.step == address.steps.size()) return {text + ".*"};
  const Step& step = address.steps[frontier.step];
  const std::string before = text.substr(0, step.range.start);
  std::vector<std::string> repairs;
  const std::vector<std::string_view> names(frontier.names.begin(), frontier.names.end());
  if (const auto nearest =
          step.kind == Step::Kind::kName ? syntax::NearestName(step.name, names) : std::nullopt) {
    AppendStep(*nearest, repairs.emplace_back(before));
    repairs.back() += text.substr(step.range.end);
  }
  if (frontier.step > 0 && !names.empty()) repairs.push_back(before + ".*" + text.substr(step.range.start));
  if (frontier.step == 0 && !text.starts_with('[') && !text.starts_with('.')) {
    if (frontier.names.contains("declare")) repairs.push_back("declare.*." + text);
    if (frontier.names.contains("foreach")) repairs.push_back("foreach.*.template." + text);
  }
  return repairs;
}

std::string Mend(const syntax::Tree& tree, const Address& address, const Frontier& frontier, int slips) {
  for (const std::string& text : Repairs(address, frontier)) {
    const Address repaired = Address::Parse(text);
    if (!Select(tree, repaired.steps).empty()) return text;
    const Frontier further = FindFrontier(tree, repaired.steps);
    const bool got_past = further.step + address.steps.size() > frontier.step + repaired.steps.size();
    if (slips == 1 || (!got_past && further.step < repaired.steps.size())) continue;
    if (std::string mended = Mend(tree, repaired, further, slips - 1); !mended.empty()) return mended;
  }
  return {};
}

}  // namespace

NearMiss::NearMiss(const syntax::Tree& tree, const Address& address)
    : frontier_(FindFrontier(tree, address.steps)) {
  constexpr int kMostSlips = 3;
  suggestion_ = Mend(tree, address, frontier_, kMostSlips);
}

void NearMiss::Merge(NearMiss other) {
  const auto rank = [](const NearMiss& miss) {
    return std::pair(miss.frontier_.step, !miss.suggestion_.empty());
  };
  if (rank(other) > rank(*this)) {
    *this = std::move(other);
  } else if (rank(other) == rank(*this)) {
    frontier_.names.merge(other.frontier_.names);
  }
}

BadText NearMiss::Explain(const Address& address) const {
  const bool ends_too_soon = frontier_.step == address.steps.size();
  const syntax::Range range =
      ends_too_soon ? syntax::Range::EmptyAt(address.source.size()) : address.steps[frontier_.step].range;
  syntax::Diagnostic diagnostic(syntax::Code::kNoMatch, range,
                                "nothing matches `" + syntax::Printable(address.source.text()) + '`');
  if (ends_too_soon && !address.steps.empty())
    diagnostic.message += ": an address must include a block's full name and label";
  if (!suggestion_.empty()) {
    diagnostic.help = Compose("did you mean `{}`?", syntax::Printable(suggestion_));
  } else if (!frontier_.names.empty()) {
    constexpr std::size_t kMostShown = 8;
    const std::vector<std::string_view> names(frontier_.names.begin(), frontier_.names.end());
    diagnostic.help = "at this step there is " + syntax::CiteAll(names, "and", kMostShown);
  }
  return {kAddressName, address.source, std::move(diagnostic)};
}

}  // namespace oxbow::edit
