#include "ide/alloy/ottl_choices.h"

#include <algorithm>
#include <set>

#include "catalog/collector.h"
#include "ide/alloy/catalog_descriptions.h"
#include "ide/alloy/value_choices.h"
#include "inner/ottl/cursor.h"
#include "inner/ottl/summaries.h"
#include "inner/ottl/vocabulary.h"
#include "syntax/alloy/string_map.h"
#include "syntax/compose.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::ide::alloy {
namespace {

namespace ottl = inner::ottl;
using syntax::NodeKind;
using syntax::NodeRef;

// What a record of foreign.rules says: `ottl DIALECT FORM in CONTEXT`, or `ottl DIALECT FORM of SIGNAL`.
struct OttlRecord {
  static std::optional<OttlRecord> Of(const catalog::ApplicableRule& rule) {
    const std::vector<std::string_view>& words = rule.demand.test->words;
    if (rule.demand.test->kind != catalog::RuleTest::Kind::kIs || words[0] != "ottl") return std::nullopt;
    return OttlRecord{words[1], ottl::FormNamed(words[2]), words[3] == "in" ? words[4] : "",
                      words[3] == "of" ? words[4] : ""};
  }

  std::string_view dialect;
  ottl::Form form;
  std::string_view context;
  std::string_view signal;
};

// Whether the string is a part of the attribute's text, rather than a key or the name of a variable.
bool IsPartOfValue(std::span<const NodeRef> nodes) {
  for (std::size_t depth = 1; depth + 1 < nodes.size(); ++depth) {
    if (nodes[depth].Is(NodeKind::kObject) || nodes[depth].Is(NodeKind::kIndex)) return false;
    if (!nodes[depth].Is(NodeKind::kCall)) continue;
    const eval::alloy::Builtin* builtin = BuiltinCalledBy(nodes[depth - 1], nodes[depth]);
    if (builtin == nullptr) return false;
    const bool is_format = builtin->name == "string.format" && nodes[depth].first_child() == nodes[depth + 1];
    if (!is_format && !HandsOnArguments(*builtin)) return false;
  }
  return true;
}

std::optional<OttlRecord> RecordAt(const StringSpot& spot) {
  if (!IsString(spot.token.kind()) || !IsPartOfValue(spot.nodes)) return std::nullopt;
  for (const catalog::ApplicableRule& rule : spot.Rules()) {
    if (std::optional<OttlRecord> record = OttlRecord::Of(rule); record && spot.IsSubjectOf(rule.demand))
      return record;
  }
  return std::nullopt;
}

// With the strings that are added before this one. A number stands for each operand that is not a literal.
std::string OttlBefore(const StringSpot& spot, syntax::Range word) {
  std::string text;
  const NodeRef sum = spot.nodes[spot.nodes.size() - 2];
  if (sum.Is(NodeKind::kBinary)) {
    for (NodeRef operand = sum.first_child(); operand != spot.nodes.back(); operand = operand.next_sibling())
      text += syntax::alloy::MapKnownParts(operand, "0").text();
  }
  return text.append(spot.Before(word));
}

std::vector<ottl::Environment> EnvironmentsOf(const StringSpot& spot, const OttlRecord& record, int version) {
  const std::string named =
      record.signal.empty() ? std::string(record.context) : syntax::InLowerCase(spot.LiteralOf("context"));
  if (const ottl::Context* context = ottl::FindContext(named)) return {{context, record.dialect, version}};
  // A context that the block must name, but does not yet, may be any.
  const catalog::AttributeSchema* attribute = spot.body.AttributeNamed("context");
  std::vector<ottl::Environment> environments;
  for (const ottl::Context* context : ottl::ContextsOf(record.signal, version))
    environments.push_back({context, record.dialect, version, attribute == nullptr || !attribute->required});
  return environments;
}

class OttlChooser {
 public:
  using enum Completion::Rank;
  using enum ottl::Position::Expects;

  // `following` is the text after the word that is replaced.
  OttlChooser(const StringSpot& spot, const ottl::Position& position, std::string_view following)
      : spot_(spot),
        position_(position),
        has_brackets_(following.starts_with('(') || following.starts_with('[')) {}

  void AddFor(const ottl::Environment& environment) {
    const std::string_view kind = position_.parameter ? position_.parameter->kind : "any";
    if (position_.expects == kEditor) AddFunctions(environment, false, true);
    if (position_.expects == kWhere) AddKeywords({"where"});
    if (position_.expects == kConnective) AddKeywords({"and", "or"});
    if (position_.expects == kCondition) AddKeywords({"not"});
    if (position_.expects == kText) AddChoices("");
    if (position_.expects != kCondition && position_.expects != kValue) return;
    AddChoices("\"");
    if (kind == "function") AddFunctions(environment, true, false);
    if (kind == "bool-literal") AddKeywords({"true", "false"});
    if (kind == "function" || kind.ends_with("-literal")) return;
    AddPaths(environment);
    if (kind == "path") return;
    AddFunctions(environment, true, true);
    AddKeywords({"true", "false", "nil"});
    for (const std::string_view name : syntax::SplitAt(' ', environment.context->enums))
      Add(name, Role::kString, "enum", kPossible);
  }

  std::vector<Completion> Take() { return std::move(choices_); }

 private:
  // Null if it is there already.
  Completion* Add(std::string_view label, Role role, std::string_view detail, Completion::Rank rank) {
    if (label.empty() || !seen_.emplace(label).second) return nullptr;
    return &choices_.emplace_back(
        Completion{.label = spot_.Escaped(label), .role = role, .detail = std::string(detail), .rank = rank});
  }

  void AddKeywords(std::initializer_list<std::string_view> words) {
    for (const std::string_view word : words) Add(word, Role::kKeyword, "", kPossible);
  }

  void AddChoices(std::string_view quote) {
    if (!position_.parameter) return;
    for (const std::string_view choice : position_.parameter->Choices())
      Add(Compose("{0}{1}{0}", quote, choice), Role::kString, position_.parameter->name, kLikely);
  }

  void AddPaths(const ottl::Environment& environment) {
    for (const ottl::KnownPath& path : PathsIn(environment)) {
      const bool is_near =
          !path.owner->signal.empty() || path.owner->name == "resource" || path.owner == environment.context;
      Completion* choice = Add(path.spelling, Role::kField, Compose("of the {}", path.owner->name),
                               is_near ? kLikely : kUnlikely);
      // An editor's target is as often a whole map as one of its values.
      if (choice != nullptr && path.is_map && !has_brackets_) {
        if (Completion* keyed =
                Add(path.spelling + "[\"key\"]", Role::kField, std::string(choice->detail), choice->rank))
          keyed->snippet.Write(spot_.Escaped(path.spelling + "[\"")).Blank("key").Write(spot_.Escaped("\"]"));
      }
    }
  }

  void AddFunctions(const ottl::Environment& environment, bool are_converters, bool are_called) {
    for (const ottl::Function* function : FunctionsIn(environment)) {
      if (function->is_converter() != are_converters) continue;
      Completion* choice =
          Add(function->name, Role::kFunction, SignatureOf(*function, environment.version), kPossible);
      if (choice == nullptr) continue;
      choice->description = DescribeOttlFunction(*function, environment.version);
      if (are_called && !has_brackets_) WriteCall(*function, environment.version, choice->snippet);
    }
  }

  static void WriteCall(const ottl::Function& function, int version, Snippet& snippet) {
    snippet.Write(function.name).Write("(");
    for (const ottl::Parameter& parameter : function.Parameters(version)) {
      if (parameter.is_optional) break;
      snippet.Write(snippet.blanks.empty() ? "" : ", ").Write(parameter.is_list ? "[" : "");
      snippet.Blank(parameter.name).Write(parameter.is_list ? "]" : "");
    }
    snippet.Write(")");
  }

  const StringSpot& spot_;
  const ottl::Position& position_;
  bool has_brackets_;
  std::set<std::string, std::less<>> seen_;
  std::vector<Completion> choices_;
};

bool IsPathByte(char byte) { return syntax::IsAsciiWordByte(byte) || byte == '.'; }

}  // namespace

Description DescribeOttlFunction(const ottl::Function& function, int version) {
  std::string summary = Compose("{}\n\nOTTL {}", MarkedAsModelWritten(SummaryOf(function)),
                                function.is_converter() ? "converter" : "editor");
  if (!function.contexts.empty()) summary += Compose(", for the `{}` context", function.contexts);
  summary += '.';
  catalog::Releases releases;
  for (const catalog::Release release : catalog::Releases::All().List()) {
    if (catalog::CollectorVersionOf(release) >= function.since) releases = releases | release;
  }
  if (function.since > 0) summary += ' ' + InReleases(releases);
  return {.declaration = SignatureOf(function, version),
          .summary = summary,
          .link = LinkOf(function, std::max(version, function.since))};
}

std::optional<Completions> OttlChoices(const StringSpot& spot) {
  const std::optional<OttlRecord> record = RecordAt(spot);
  if (!record) return std::nullopt;
  const syntax::Source& source = spot.body.project->own().file().source;
  Completions completions{spot.Around(IsPathByte)};
  const std::string_view typed = source.Slice({completions.replaced.start, spot.offset});
  if (!typed.empty() && !syntax::IsAsciiLetter(typed[0])) return completions;
  const int version = catalog::CollectorVersionOf(spot.body.release());
  const std::string before = OttlBefore(spot, completions.replaced);
  const ottl::Position position = PositionAfter(before, record->form, version);
  // A closing quote or bracket has just been typed, and no word may touch it.
  if (position.expects != ottl::Position::Expects::kText && !before.empty() &&
      syntax::IsOneOf(before.back(), "\")]}"))
    return completions;

  OttlChooser chooser(spot, position, source.Slice({completions.replaced.end, spot.content.end}));
  for (const ottl::Environment& environment : EnvironmentsOf(spot, *record, version))
    chooser.AddFor(environment);
  completions.items = chooser.Take();
  // Editors filter by the part that is being typed, but not all do by the parts before it.
  const std::string_view settled = typed.substr(0, typed.rfind('.') + 1);
  std::erase_if(completions.items, [&](const Completion& item) { return !item.label.starts_with(settled); });
  return completions;
}

std::optional<Hover> OttlHover(const StringSpot& spot) {
  const syntax::Source& source = spot.body.project->own().file().source;
  const syntax::Range word = spot.Around(IsPathByte);
  const ottl::Function* function = ottl::FindFunction(source.Slice(word));
  const std::optional<OttlRecord> record = function != nullptr ? RecordAt(spot) : std::nullopt;
  if (!record) return std::nullopt;
  const int version = catalog::CollectorVersionOf(spot.body.release());
  const ottl::Position::Expects expects =
      PositionAfter(OttlBefore(spot, word), record->form, version).expects;
  // An editor's name may also be that of an argument.
  if (expects == ottl::Position::Expects::kText ||
      (!function->is_converter() && expects != ottl::Position::Expects::kEditor))
    return std::nullopt;
  return Hover{word, DescribeOttlFunction(*function, version)};
}

std::vector<std::string_view> OttlContextsAt(const StringSpot& spot) {
  std::vector<std::string_view> names;
  if (spot.attribute() != "context") return names;
  for (const catalog::ApplicableRule& rule : spot.Rules()) {
    const std::optional<OttlRecord> record = OttlRecord::Of(rule);
    if (!record || record->signal.empty() || rule.depth != spot.body.path.size()) continue;
    // The later contexts can only be inferred.
    for (const ottl::Context* context : ottl::ContextsOf(record->signal, 0)) names.push_back(context->name);
    break;
  }
  return names;
}

}  // namespace oxbow::ide::alloy
