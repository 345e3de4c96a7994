#include "catalog/label_facts.h"

#include <algorithm>
#include <cassert>
#include <map>
#include <mutex>

#include "catalog/embedded.h"
#include "syntax/strings.h"

namespace oxbow::catalog {
namespace {

// Its records are read when they are first asked for.
struct LabelSection {
  const std::vector<LabelFact>& facts() const;

  std::string_view text;
  mutable std::once_flag is_read;
  mutable std::vector<LabelFact> records;
};
using LabelSections = std::map<std::string_view, LabelSection>;

LabelSections FindLabelSections(std::string_view text) {
  LabelSections sections;
  for (std::size_t start = text.find("\n["), end = 0; start != std::string_view::npos; start = end) {
    end = text.find("\n[", start + 1);
    const std::string_view section = text.substr(start + 2, end - start - 1);
    sections[section.substr(0, section.find(']'))].text = section.substr(section.find('\n') + 1);
  }
  return sections;
}

const LabelSections& AllLabelSections() {
  static const LabelSections kSections = FindLabelSections(kLabelsText);
  return kSections;
}

constexpr std::string_view kLabelVerbs[] = {"takes",        "receives", "needs",    "gives", "resolves",
                                            "relabels",     "hides",    "removes",  "keeps", "runs",
                                            "includes",     "selects",  "extracts", "reads", "reads-label",
                                            "reads-either", "parses",   "passes"};
constexpr std::string_view kLabelForms[] = {"",        "text",   "commas", "keys",     "pairs",
                                            "sources", "groups", "names",  "captures", "fields"};

template <typename Enum, std::size_t kCount>
Enum SpeltAs(std::string_view word, const std::string_view (&spellings)[kCount]) {
  const auto index = static_cast<std::size_t>(std::ranges::find(spellings, word) - spellings);
  assert(index < kCount);
  return static_cast<Enum>(index);
}

std::vector<std::string_view> WordsOfLabelRecord(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0, at = 0; at <= text.size(); ++at) {
    if (at < text.size() && text[at] > ' ') continue;
    if (at > start) words.push_back(text.substr(start, at - start));
    start = at + 1;
  }
  return words;
}

void AddLabelRecord(std::string_view record, std::vector<LabelFact>& section) {
  const std::vector<std::string_view> clauses = syntax::SplitAt(';', record);
  LabelFact fact{.words = WordsOfLabelRecord(clauses[0])};
  for (std::size_t at = 1; at < clauses.size(); ++at) {
    const std::vector<std::string_view> words = WordsOfLabelRecord(clauses[at]);
    fact.conditions.push_back({words[1], {words.begin() + 2, words.end()}, words[0] == "unless"});
  }
  if (fact.words[0] == "use") {
    for (const LabelFact& used : AllLabelSections().at(fact.words[1]).facts()) {
      std::vector<LabelFact::Condition>& conditions = section.emplace_back(used).conditions;
      conditions.insert(conditions.end(), fact.conditions.begin(), fact.conditions.end());
    }
    return;
  }
  fact.verb = SpeltAs<LabelFact::Verb>(fact.words[0], kLabelVerbs);
  const std::string_view first = fact.words.size() > 1 ? fact.words[1] : "";
  if (first.ends_with(':')) fact.prefix = first.substr(0, first.size() - 1);
  if (first.ends_with(')')) {
    const std::size_t open = first.find('(');
    fact.form = SpeltAs<LabelFact::Form>(first.substr(0, open), kLabelForms);
    fact.path = first.substr(open + 1, first.size() - open - 2);
  }
  fact.words.erase(fact.words.begin(),
                   fact.words.begin() + (fact.prefix.empty() && fact.path.empty() ? 1 : 2));
  section.push_back(std::move(fact));
}

const std::vector<LabelFact>& LabelSection::facts() const {
  std::call_once(is_read, [this] {
    for (std::string_view rest = text; !rest.empty();) {
      std::size_t end = rest.find('\n');
      while (rest.substr(end).starts_with("\n ")) end = rest.find('\n', end + 1);
      if (rest[0] >= 'a') AddLabelRecord(rest.substr(0, end), records);
      rest.remove_prefix(end + 1);
    }
  });
  return records;
}

}  // namespace

const std::vector<LabelFact>* FindLabelFacts(std::string_view block) {
  const LabelSections& sections = AllLabelSections();
  auto found = sections.find(block);
  if (found == sections.end())
    found = sections.find(std::string(block.substr(0, block.rfind('.') + 1)) + '*');
  return found != sections.end() ? &found->second.facts() : nullptr;
}

std::vector<std::string_view> BlocksWithLabelFacts() {
  std::vector<std::string_view> blocks;
  for (const auto& [block, facts] : AllLabelSections()) blocks.push_back(block);
  return blocks;
}

}  // namespace oxbow::catalog
