#include "edit/data/to_alloy.h"

#include <algorithm>
#include <set>

#include "edit/bad_text.h"
#include "edit/data/datum.h"
#include "edit/literal.h"
#include "edit/snippet.h"
#include "eval/alloy/print.h"
#include "model/data_form.h"
#include "printer/format.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"

namespace oxbow::edit {
namespace {

using eval::Kind;
using syntax::Cite;
using syntax::alloy::IsIdentifier;
using Shape = Datum::Shape;

constexpr std::string_view kKeysOfBlock[] = {"attributes", "blocks", "name", "label"};
constexpr std::size_t kKeysOfFile = 2;

// Null stands for an empty collection, as in YAML's `attributes:`. The keys of an object must differ.
std::span<const Datum::Member> MembersOf(const Datum* datum, Shape shape, std::string_view what) {
  if (datum == nullptr || datum->IsScalar(Kind::kNull)) return {};
  if (datum->shape != shape)
    RefuseData(datum->range, Compose("{} must be {}", what, shape == Shape::kArray ? "a list" : "an object"));
  std::set<std::string_view> seen;
  for (const Datum::Member& member : datum->members) {
    if (member.key && !seen.insert(member.key->scalar.string()).second)
      RefuseData(member.key->range, Compose("{} is given twice", Cite(member.key->scalar.string())));
  }
  return datum->members;
}

const Datum* FindMember(const Datum& object, std::string_view key) {
  const auto found = std::ranges::find(
      object.members, key, [](const Datum::Member& member) { return member.key->scalar.string(); });
  return found != object.members.end() ? found->value.get() : nullptr;
}

std::string_view TextOf(const Datum& datum, std::string_view what) {
  if (!datum.IsScalar(Kind::kString))
    RefuseData(datum.range, Compose("{} must be a string", what), "put it in quotes");
  return datum.scalar.string();
}

void RequireKeys(const Datum& body, std::span<const std::string_view> known, std::string_view what) {
  if (body.shape != Shape::kObject)
    RefuseData(body.range, Compose("{} must be an object", what),
               "it may have `attributes` and `blocks`; see `oxbow convert --help`");
  for (const Datum::Member& member : MembersOf(&body, Shape::kObject, what)) {
    const std::string_view key = member.key->scalar.string();
    if (std::ranges::find(known, key) != known.end()) continue;
    const std::optional<std::string_view> nearest = syntax::NearestName(key, known);
    RefuseData(member.key->range, Compose("{} has no key {}", what, Cite(key)),
               nearest ? Compose("did you mean `{}`?", *nearest)
                       : "settings go under `attributes`, and blocks in the list `blocks`");
  }
}

std::string SpellExpression(const Datum& object, const Datum& text) {
  if (object.members.size() > 1) RefuseData(object.range, "an object with `$expr` can have no other key");
  try {
    return Snippet::Expression(TextOf(text, "`$expr`")).Render({"", "\t", "\n"});
  } catch (const BadText& error) {
    RefuseData(text.range, Compose("in `$expr`, {}", error.what()),
               "for plain text, give a string without `$expr`");
  }
}

// On one line if that is short, else with one item a line.
std::string SpellValue(const Datum& datum, int depth) {
  if (datum.shape == Shape::kScalar) return eval::alloy::Print(datum.scalar);
  const bool is_array = datum.shape == Shape::kArray;
  if (const Datum* text = is_array ? nullptr : FindMember(datum, model::kExpressionKey))
    return SpellExpression(datum, *text);
  if (depth > syntax::kMaxNesting)
    throw DataError{{syntax::Code::kNestingLimit, datum.range, "values nest more than 500 deep"}};
  std::vector<std::string> items;
  std::size_t width = 0;
  for (const Datum::Member& member : MembersOf(&datum, datum.shape, "a value")) {
    const std::optional<std::string> key = is_array ? "" : SpellKey(member.key->scalar.string());
    if (!key)
      RefuseData(member.key->range,
                 Compose("Alloy cannot represent the key {}", Cite(member.key->scalar.string())),
                 "it decodes no escapes in a key, and misreads an empty one");
    items.push_back((is_array ? "" : *key + " = ") + SpellValue(*member.value, depth + 1));
    width += items.back().size() + 2;
  }
  constexpr std::size_t kWidest = 72;
  const bool fits = width <= kWidest && std::ranges::none_of(items, [](const std::string& item) {
                      return item.find('\n') != std::string::npos;
                    });
  std::string text = is_array ? "[" : "{";
  for (const std::string& item : items)
    text += !fits ? '\n' + item + ',' : &item == &items.front() ? item : ", " + item;
  return text + (fits ? "" : "\n") + (is_array ? ']' : '}');
}

std::string SpellHeader(const Datum& block) {
  const Datum* name = FindMember(block, "name");
  if (name == nullptr) RefuseData(block.range, "a block needs a `name`");
  std::string header(TextOf(*name, "`name`"));
  for (std::size_t start = 0, end = 0; start <= header.size(); start = end + 1) {
    end = std::min(header.find('.', start), header.size());
    if (!IsIdentifier(header.substr(start, end - start)))
      RefuseData(name->range, Compose("Alloy cannot represent the name {}", Cite(header)),
                 "a name is identifiers joined by dots; a label goes under `label`");
  }
  const Datum* label = FindMember(block, "label");
  if (label == nullptr || label->IsScalar(Kind::kNull)) return header;
  const std::string_view text = TextOf(*label, "`label`");
  if (syntax::alloy::IdentifierLength(text) != text.size())
    RefuseData(label->range, Compose("Alloy cannot represent the label {}", Cite(text)),
               "use letters, digits and `_`, with no digit first");
  return Compose("{} \"{}\"", header, text);
}

void WriteConfigBody(const Datum& body, int depth, std::string& out) {
  if (depth > syntax::kMaxNesting)
    throw DataError{{syntax::Code::kNestingLimit, body.range, "blocks nest more than 500 deep"}};
  for (const Datum::Member& attribute :
       MembersOf(FindMember(body, "attributes"), Shape::kObject, "`attributes`")) {
    const std::string_view name = attribute.key->scalar.string();
    if (!IsIdentifier(name))
      RefuseData(attribute.key->range,
                 Compose("Alloy cannot represent {} as an attribute's name", Cite(name)),
                 "use letters, digits and `_`, with no digit first");
    out.append(name).append(" = ").append(SpellValue(*attribute.value, depth + 1)) += '\n';
  }
  for (const Datum::Member& block : MembersOf(FindMember(body, "blocks"), Shape::kArray, "`blocks`")) {
    RequireKeys(*block.value, kKeysOfBlock, "a block");
    out += '\n' + SpellHeader(*block.value) + " {\n";
    WriteConfigBody(*block.value, depth + 1, out);
    out += "}\n";
  }
}

}  // namespace

std::optional<syntax::Source> FromDataForm(const syntax::Source& data, const printer::Options& format,
                                           syntax::Diagnostics& diagnostics) {
  try {
    if (auto error = syntax::DiagnoseNonText(data.text())) throw DataError{std::move(*error)};
    if (auto error = syntax::DiagnoseInvalidUtf8(data.text())) throw DataError{std::move(*error)};
    DatumRef root = ReadJsonDatum(data);
    if (!root) root = ReadYamlDatum(data);
    RequireKeys(*root, std::span(kKeysOfBlock).first(kKeysOfFile), "a config");
    std::string text;
    WriteConfigBody(*root, 0, text);
    syntax::Diagnostics errors;
    if (std::optional<syntax::Source> config = printer::Format(syntax::Source(text), format, errors))
      return config;
    throw DataError{
        {errors.front().code, root->range, "the config cannot be written: " + errors.front().message}};
  } catch (DataError& error) {
    diagnostics.Add(std::move(error.diagnostic));
    return std::nullopt;
  }
}

}  // namespace oxbow::edit
