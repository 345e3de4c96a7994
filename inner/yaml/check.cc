// The events are checked as they come. No shape holds itself, so the shapes bound the recursion.
#include "inner/yaml/check.h"

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "eval/failure.h"
#include "eval/text/reading.h"
#include "eval/time/duration.h"
#include "eval/yaml/yaml_events.h"
#include "eval/yaml/yaml_scalars.h"
#include "inner/regex.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"

namespace oxbow::inner::yaml {
namespace {

using eval::YamlEvent;
using eval::YamlType;
using syntax::Cite;
using syntax::CiteAll;

struct Mistake {
  Problem problem;
};

struct Member {
  YamlEvent key;
  YamlEvent value;  // Its first event.
  bool is_set;
};

using Members = std::map<std::string, Member, std::less<>>;

eval::YamlNode Resolve(const YamlEvent& scalar) {
  return scalar.is_plain ? eval::ResolvePlainScalar(scalar.text) : eval::YamlNode{YamlType::kString};
}

bool IsDuration(std::string_view text) {
  try {
    return !eval::ParseDuration(text).uses_days;
  } catch (const eval::Failure&) {
    return false;
  }
}

// What a scalar of that type must be, if this one is not.
std::string FindMisfit(const YamlEvent& scalar, std::string_view type) {
  const eval::YamlNode node = Resolve(scalar);
  const bool is_number = node.type == YamlType::kInt || node.type == YamlType::kFloat;
  if (type == "bool") {
    const bool is_bool =
        scalar.is_plain && syntax::HasWord("true false yes no on off y n", syntax::InLowerCase(scalar.text));
    return is_bool ? "" : "`true` or `false`, with no quotes";
  }
  if (type == "duration") return is_number || IsDuration(scalar.text) ? "" : "a duration, such as `5s`";
  if (type == "int" || type == "float") return is_number ? "" : "a number, with no quotes";
  const std::size_t dots = type.find("..");
  if (dots == std::string_view::npos) return {};
  const auto bound = [](std::string_view digits) {
    return static_cast<double>(eval::ParseUnsigned(digits, 10).value_or(0));
  };
  const bool fits = is_number && node.value.as_double() >= bound(type.substr(0, dots)) &&
                    node.value.as_double() < bound(type.substr(dots + 2)) + 1;
  return fits
             ? ""
             : Compose("a number from {} to {}, with no quotes", type.substr(0, dots), type.substr(dots + 2));
}

bool Holds(std::string_view conditions, const Members& members) {
  return conditions.empty() ||
         std::ranges::all_of(syntax::SplitAt(' ', conditions), [&](std::string_view condition) {
           const std::size_t equals = condition.find('=');
           const auto member = members.find(condition.substr(0, equals));
           const std::vector<std::string_view> values = syntax::SplitAt('|', condition.substr(equals + 1));
           return member != members.end() &&
                  std::ranges::find(values, member->second.value.text) != values.end();
         });
}

class DocumentChecker {
 public:
  explicit DocumentChecker(std::string_view text) : text_(text), events_(text) {}

  void Check(const Shape& shape) {
    Next();
    if (Next().type != YAML_DOCUMENT_START_EVENT) return;
    const YamlEvent root = Next();
    CheckValue(root, shape.name, root, "the document");
    Next();
  }

 private:
  // libyaml counts characters. This costs a pass over the text, so it is only for a mistake.
  std::size_t OffsetOf(const yaml_mark_t& mark) const {
    std::size_t offset = syntax::ByteOrderMarkSize(text_);
    for (std::size_t count = 0; count < mark.index && offset < text_.size(); ++count)
      offset += syntax::FirstCharacter(text_.substr(offset)).size;
    return offset;
  }

  syntax::Range RangeOf(const YamlEvent& event) const {
    const std::size_t start = OffsetOf(event.place);
    const std::size_t end =
        std::min(std::max(OffsetOf(event.end), start + 1), std::min(text_.find('\n', start), text_.size()));
    return syntax::Range::At(start, end - start);
  }

  [[noreturn]] void Fail(const YamlEvent& event, std::string message, std::string help = {},
                         std::string_view suggestion = {}) const {
    throw Mistake{{RangeOf(event), std::move(message), std::move(help), std::string(suggestion)}};
  }

  [[noreturn]] void FailInSyntax() const {
    const yaml_parser_t& parser = events_.parser();
    const std::size_t at =
        std::min(parser.error == YAML_READER_ERROR ? parser.problem_offset : OffsetOf(parser.problem_mark),
                 text_.size());
    const std::string_view rest = text_.substr(at);
    const syntax::Range range = syntax::Range::At(at, rest.empty() ? 0 : syntax::FirstCharacter(rest).size);
    if (rest.starts_with('\t'))
      throw Mistake{{range, "a tab cannot indent a line",
                     "indent with spaces: the string keeps all the white space in it"}};
    throw Mistake{
        {range, Compose("the syntax is wrong: {}{}{}", parser.problem, parser.context != nullptr ? " " : "",
                        parser.context != nullptr ? parser.context : "")}};
  }

  YamlEvent Next() {
    YamlEvent event;
    try {
      event = events_.Next();
    } catch (const eval::Failure&) {
      if (events_.parser().problem == nullptr) throw;
      FailInSyntax();
    }
    if (event.type != YAML_ALIAS_EVENT) {
      anchors_.insert(event.anchor);
    } else if (!anchors_.contains(event.anchor)) {
      Fail(event, "this alias names no anchor", "a string that starts with `*` needs quotes");
    }
    return event;
  }

  void Skip(const YamlEvent& first) {
    const auto step = [](const YamlEvent& event) {
      if (event.type == YAML_SEQUENCE_START_EVENT || event.type == YAML_MAPPING_START_EVENT) return 1;
      return event.type == YAML_SEQUENCE_END_EVENT || event.type == YAML_MAPPING_END_EVENT ? -1 : 0;
    };
    for (int depth = step(first); depth > 0;) depth += step(Next());
  }

  // Takes the value that starts with `first`, and tells whether it is set. `owner` is its key, and `subject`
  // names it.
  bool CheckValue(const YamlEvent& first, std::string_view type, const YamlEvent& owner,
                  const std::string& subject) {
    const bool is_scalar = first.type == YAML_SCALAR_EVENT;
    if (is_scalar && Resolve(first).type == YamlType::kNull) return false;
    if (type == "any" || first.type == YAML_ALIAS_EVENT || !first.tag.empty()) {
      Skip(first);
      return true;
    }
    if (type.starts_with('[')) return CheckList(first, type.substr(1, type.size() - 2), subject);
    const Shape* shape = FindShape(type);
    if (shape != nullptr || type.starts_with('{')) {
      if (first.type != YAML_MAPPING_START_EVENT)
        Fail(first, subject + " must be a mapping",
             is_scalar ? "write `key: value`, with a space after the colon" : "");
      CheckMapping(shape, type.substr(1, type.size() - 2), owner, subject);
      return true;
    }
    if (!is_scalar) Fail(first, subject + " must be a single value");
    if (const std::string wanted = FindMisfit(first, type); !wanted.empty())
      Fail(first, Compose("{} must be {}", subject, wanted));
    if (std::optional<Problem> problem = type == "regex" ? CheckRegex(first.text) : std::nullopt)
      Fail(first, std::move(problem->message), std::move(problem->help));
    return !first.text.empty();
  }

  bool CheckList(const YamlEvent& first, std::string_view element, const std::string& subject) {
    if (first.type != YAML_SEQUENCE_START_EVENT)
      Fail(first, subject + " must be a list", "put it in `[` and `]`");
    bool has_items = false;
    for (YamlEvent item; (item = Next()).type != YAML_SEQUENCE_END_EVENT; has_items = true)
      CheckValue(item, element, item, "an item of " + subject);
    return has_items;
  }

  std::string_view TypeOfField(const Shape& shape, const YamlEvent& key, const std::string& subject) const {
    std::vector<std::string_view> fields = syntax::SplitAt(' ', shape.fields);
    for (std::string_view& field : fields) {
      const std::size_t colon = field.find(':');
      if (field.substr(0, colon) == key.text) return field.substr(colon + 1);
      field = field.substr(0, colon);
    }
    // What follows such a colon was meant as the value, and may be a password.
    if (const std::size_t colon = key.text.find(':'); colon != std::string::npos)
      Fail(key, Compose("the colon after {} needs a space after it", Cite(key.text.substr(0, colon))));
    constexpr std::size_t kShown = 8;
    const std::string_view nearest = syntax::NearestName(key.text, fields).value_or("");
    Fail(key, Compose("{} has no key {}", subject, Cite(key.text)),
         nearest.empty() ? "it has " + CiteAll(fields, "and", kShown) : "", nearest);
  }

  // Without a shape, each value is of the type `element`.
  void CheckMapping(const Shape* shape, std::string_view element, const YamlEvent& owner,
                    const std::string& subject) {
    Members members;
    bool is_all_known = true;
    for (YamlEvent key; (key = Next()).type != YAML_MAPPING_END_EVENT;) {
      if (key.type != YAML_SCALAR_EVENT || Resolve(key).type == YamlType::kMerge) {
        is_all_known = false;
        Skip(key);
        Skip(Next());
        continue;
      }
      const std::string_view type = shape != nullptr ? TypeOfField(*shape, key, subject) : element;
      if (members.contains(key.text)) Fail(key, Compose("{} has the key {} twice", subject, Cite(key.text)));
      YamlEvent value = Next();
      const bool is_set = CheckValue(value, type, key, Cite(key.text));
      is_all_known = is_all_known && value.type != YAML_ALIAS_EVENT && value.tag.empty();
      members.emplace(key.text, Member{key, std::move(value), is_set});
    }
    if (shape == nullptr || !is_all_known) return;
    for (const Demand& demand : AllDemands()) {
      if (demand.shape == shape->name && Holds(demand.when, members))
        CheckDemand(demand, members, owner, subject);
    }
  }

  void CheckDemand(const Demand& demand, const Members& members, const YamlEvent& owner,
                   const std::string& subject) const {
    const std::vector<std::string_view> words = syntax::SplitAt(' ', demand.words);
    const bool is_choice =
        demand.kind == Demand::Kind::kChoice || demand.kind == Demand::Kind::kChoiceInAnyCase;
    std::vector<const Member*> set;
    for (const std::string_view key : std::span(words).first(is_choice ? 1 : words.size())) {
      const auto member = members.find(key);
      if (member != members.end() && member->second.is_set) {
        set.push_back(&member->second);
      } else if (demand.kind == Demand::Kind::kAll) {
        Fail(owner, Compose("{} needs `{}`", subject, key));
      }
    }
    if (demand.kind == Demand::Kind::kAtLeastOne && set.empty())
      Fail(owner, Compose("{} needs {}", subject, CiteAll(words, "or")));
    if (demand.kind == Demand::Kind::kAtMostOne && set.size() > 1)
      Fail(set[1]->key, Compose("`{}` and `{}` exclude each other", set[0]->key.text, set[1]->key.text),
           "remove one of them");
    if (!is_choice || set.empty()) return;
    const std::string& value = set[0]->value.text;
    const std::span<const std::string_view> choices = std::span(words).subspan(1);
    if (std::ranges::find(choices,
                          demand.kind == Demand::Kind::kChoice ? value : syntax::InLowerCase(value)) ==
        choices.end())
      Fail(set[0]->value, Compose("`{}` must be {}", words[0], CiteAll(choices, "or")));
  }

  std::string_view text_;
  eval::YamlEvents events_;
  std::set<std::string> anchors_;
};

}  // namespace

std::optional<Problem> Check(std::string_view text, const Shape& shape) {
  try {
    DocumentChecker(text).Check(shape);
    return std::nullopt;
  } catch (Mistake& mistake) {
    return std::move(mistake.problem);
  }
}

}  // namespace oxbow::inner::yaml
