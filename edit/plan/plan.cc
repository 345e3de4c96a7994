#include "edit/plan/plan.h"

#include <algorithm>
#include <map>

#include "edit/data/datum.h"
#include "edit/rename.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/line_index.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"

namespace oxbow::edit {
namespace {

using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using Action = decltype(Operation::action);

// Its keys and their values. All of it throws `DataError`.
class Entry {
 public:
  Entry(const Datum& step, const syntax::Source& source) : source_(source), range_(step.range) {
    if (step.shape != Datum::Shape::kObject || step.members.empty())
      RefuseData(step.range, "a step must have keys, one of which names its edit",
                 "as in `- remove: logging`");
    for (const Datum::Member& member : step.members) {
      if (!members_.emplace(member.key->scalar.string(), member).second)
        RefuseData(member.key->range, Compose("this step has {} twice", Cite(member.key->scalar.string())),
                   "start each step with `- `");
    }
  }

  bool Has(std::string_view key) const { return members_.contains(key); }
  syntax::Range RangeOf(std::string_view key) const { return members_.at(key).key->range; }
  syntax::Range range() const { return range_; }
  const std::map<std::string_view, Datum::Member>& members() const { return members_; }

  bool Switch(std::string_view key) const {
    if (!Has(key)) return false;
    const Datum& value = *members_.at(key).value;
    if (!value.IsScalar(eval::Kind::kBool))
      RefuseData(value.range, Compose("`{}` must be `true` or `false`", key));
    return value.scalar.as_bool();
  }

  // What YAML takes for a number or a bool is the text that was typed, so `007` keeps its zeros.
  std::string Text(std::string_view key) const {
    if (!Has(key)) RefuseData(range_, Compose("this step is missing `{}`", key));
    const Datum& value = *members_.at(key).value;
    if (value.IsScalar(eval::Kind::kString)) return std::string(value.scalar.string());
    // A list or an object of Alloy is often one of YAML too.
    if (const std::string_view written = source_.Slice(members_.at(key).written);
        value.shape != Datum::Shape::kScalar && (key == "value" || key == "text") &&
        (written.starts_with('[') || written.starts_with('{')))
      return std::string(written);
    if (value.shape != Datum::Shape::kScalar)
      RefuseData(value.range, Compose("`{}` must be text, but YAML takes this for a list or a map", key),
                 "put it in single quotes, or after `|`");
    const std::string_view typed = source_.Slice(value.range);
    if (typed.empty())
      RefuseData(RangeOf(key), Compose("`{}` has no value", key),
                 "put an empty text, or one that starts with `#`, in quotes");
    if (key == "string" && value.IsScalar(eval::Kind::kNull))
      RefuseData(value.range, "`string` must be text, not null", "put it in quotes, or write `value: null`");
    return std::string(typed.substr(typed.rfind(' ') + 1));  // Without an anchor or a tag.
  }

  // Calls `parse` with the text, and moves its errors here.
  template <typename Parse>
  auto Parsed(std::string_view key, Parse parse) const {
    try {
      return parse(Text(key));
    } catch (const BadText& error) {
      RefuseData(members_.at(key).value->range, error.what(),
                 error.name == "<expression>" ? "for plain text, use the key `string`"
                                              : error.diagnostics.front().help);
    }
  }

  // Which key has the content, and whether that is `string`, for plain text.
  std::pair<std::string_view, bool> Content(std::string_view code_key) const {
    if (!Has(code_key) && !Has("string"))
      RefuseData(range_, Compose("this step needs `{}` or `string`", code_key));
    if (Has(code_key) && Has("string"))
      RefuseData(RangeOf("string"), Compose("this step has both `{}` and `string`", code_key),
                 Compose("give code as `{}: CODE`, or plain text as `string: TEXT`", code_key));
    return {Has(code_key) ? code_key : "string", Has("string")};
  }

 private:
  const syntax::Source& source_;
  syntax::Range range_;
  std::map<std::string_view, Datum::Member> members_;
};

Action ReadSet(const Entry& entry) {
  const auto [key, is_string] = entry.Content("value");
  return SetValue{entry.Parsed(key, is_string ? Snippet::String : Snippet::Expression),
                  entry.Switch("parents")};
}

Action ReadAdd(const Entry& entry) {
  if (entry.Switch("before") && entry.Switch("after"))
    RefuseData(entry.RangeOf("after"), "`before` cannot be combined with `after`");
  std::optional<Side> side;
  if (entry.Switch("before")) side = Side::kBefore;
  if (entry.Switch("after")) side = Side::kAfter;
  const auto [key, is_string] = entry.Content("text");
  return AddText{entry.Parsed(key, is_string ? Addition::OfString : Addition::OfCode), side,
                 entry.Switch("if-absent")};
}

Action ReadRemove(const Entry& entry) { return RemoveMatches{entry.Switch("force"), entry.Switch("unlink")}; }

Action ReadRename(const Entry& entry) {
  entry.Parsed("to", RequireLabel);
  return RenameTo{entry.Text("to")};
}

Action ReadInsert(const Entry& entry) { return entry.Parsed("text", NewComponent::Parse); }

Action ReadMigrate(const Entry& entry) {
  if (!entry.Switch("migrate")) RefuseData(entry.RangeOf("migrate"), "`migrate` must be `true`");
  if (!entry.Has("from")) return Migration{};
  try {
    return Migration{catalog::Releases::ParseList(entry.Text("from")).oldest()};
  } catch (const std::invalid_argument& error) {
    RefuseData(entry.RangeOf("from"), error.what());
  }
}

struct EditRow {
  std::string_view name;
  std::string_view keys;
  Action (*read)(const Entry&);
};

constexpr EditRow kEditRows[] = {
    {"set", "value string parents verify", ReadSet},
    {"add", "text string before after if-absent verify", ReadAdd},
    {"remove", "force unlink merge verify", ReadRemove},
    {"rename", "to merge verify", ReadRename},
    {"insert", "text merge verify", ReadInsert},
    {"migrate", "from merge verify", ReadMigrate},
};

const EditRow& RowOf(const Entry& entry) {
  const EditRow* found = nullptr;
  std::vector<std::string_view> names;
  for (const EditRow& row : kEditRows) {
    names.push_back(row.name);
    if (entry.Has(row.name) && found != nullptr)
      RefuseData(entry.RangeOf(row.name), Compose("this step has both `{}` and `{}`", found->name, row.name),
                 "start each step with `- `");
    if (entry.Has(row.name)) found = &row;
  }
  if (found == nullptr)
    RefuseData(entry.range(), "this step names no edit",
               "one of its keys must be " + syntax::CiteAll(names, "or"));
  const std::vector<std::string_view> keys = syntax::SplitAt(' ', found->keys);
  for (const auto& [key, member] : entry.members()) {
    if (key == found->name || syntax::HasWord(found->keys, key)) continue;
    const auto nearest = syntax::NearestName(key, keys);
    RefuseData(
        member.key->range, Compose("`{}` has no key {}", found->name, Cite(key)),
        nearest ? Compose("did you mean `{}`?", *nearest) : "it takes " + syntax::CiteAll(keys, "and"));
  }
  return *found;
}

void ReadSteps(Plan& plan) {
  if (std::optional<Diagnostic> not_text = syntax::DiagnoseNonText(plan.source.text()))
    throw DataError{*not_text};
  if (std::optional<Diagnostic> not_utf8 = syntax::DiagnoseInvalidUtf8(plan.source.text()))
    throw DataError{*not_utf8};
  DatumRef root = ReadJsonDatum(plan.source);
  if (!root) root = ReadYamlDatum(plan.source);
  for (const Datum::Member& member : root->members) {
    if (member.key && member.key->scalar.string() == "version")
      RefuseData(member.key->range, "a plan with a `version` needs a later release of oxbow",
                 "this one reads a plain list of steps");
  }
  if (root->shape != Datum::Shape::kArray || root->members.empty())
    RefuseData(root->range, "a plan is a list of one or more steps",
               "start each with `- `, as in `- remove: logging`");
  for (const Datum::Member& member : root->members) {
    const Entry entry(*member.value, plan.source);
    const EditRow& row = RowOf(entry);
    if (entry.Has("verify") && !entry.Switch("verify"))
      RefuseData(entry.RangeOf("verify"), "a plan is always verified");
    std::optional<Address> address;
    if (row.read != ReadMigrate) address = entry.Parsed(row.name, Address::Parse);
    plan.steps.push_back({std::move(address), row.read(entry), entry.Switch("merge")});
    plan.places.push_back(entry.RangeOf(row.name));
  }
}

// The YAML reader's help is for the data form.
void AdaptToPlan(Diagnostic& error, std::string_view text) {
  error.code = Code::kPlan;
  if (error.message == "there is no data") error = Diagnostic(Code::kPlan, {}, "this plan has no steps");
  if (!error.message.starts_with("this is neither JSON nor YAML") || !error.help.empty()) return;
  if (error.range.start > 0 && text[error.range.start - 1] == '*') {
    error.help = "put an address that starts with `*` in single quotes";
  } else {
    error.help =
        "start each step with `- `, and put text that contains `: `, ` #` or quotes in single quotes";
  }
}

}  // namespace

Plan Plan::Parse(const std::string& name, const syntax::Source& source) {
  Plan plan{name, source};
  try {
    ReadSteps(plan);
  } catch (DataError& error) {
    AdaptToPlan(error.diagnostic, source.text());
    throw BadText(name, source, std::move(error.diagnostic));
  }
  return plan;
}

std::string Plan::PlaceOf(std::size_t step) const {
  return Compose("{}:{}", syntax::PrintablePath(name),
                 syntax::LineIndex(source.text()).PositionOf(places[step].start).line);
}

BadText Plan::Blame(std::size_t step, const std::string& message) const {
  return {name, source, Diagnostic(Code::kRefusedEdit, places[step], message)};
}

BadText Plan::Blame(std::size_t step, const BadText& error) const {
  const Diagnostic& cause = error.diagnostics.front();
  return {name, source, Diagnostic(cause.code, places[step], cause.message).Help(cause.help)};
}

}  // namespace oxbow::edit
