// What each component and log stage does to labels and extracted values: the records of labels.txt.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace oxbow::catalog {

// docs/catalog.md says what each verb and each form means.
struct LabelFact {
  // In the order of their spellings in label_facts.cc.
  enum class Verb : std::uint8_t {
    kTakes,
    kReceives,
    kNeeds,
    kGives,
    kResolves,
    kRelabels,
    kHides,
    kRemoves,
    kKeeps,
    kRuns,
    kIncludes,
    kSelects,
    kExtracts,
    kReads,
    kReadsLabel,
    kReadsEither,
    kParses,
    kPasses,
  };
  // How the attribute at `path` spells names.
  enum class Form : std::uint8_t {
    kListed,
    kText,
    kCommas,
    kKeys,
    kPairs,
    kSources,
    kGroups,
    kNames,
    kCaptures,
    kFields
  };

  struct Condition {
    std::string_view path;
    std::vector<std::string_view> values;  // If there are none, it asks whether the attribute is set.
    bool is_negated = false;
  };

  Verb verb = Verb::kGives;
  Form form = Form::kListed;
  std::string_view path;
  std::string_view prefix;  // Of each listed name.
  std::vector<std::string_view> words;
  std::vector<Condition> conditions;
};

// Of a component or a nested block, in the order in which they apply. Null if nothing is known of it.
// The first call reads the text.
const std::vector<LabelFact>* FindLabelFacts(std::string_view block);

// The headings of the sections.
std::vector<std::string_view> BlocksWithLabelFacts();

}  // namespace oxbow::catalog
