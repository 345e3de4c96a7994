// Functions on strings. Alloy's take the text first and Sprig's last. Lengths count bytes.
#include <algorithm>

#include "eval/text/text.h"
#include "inner/go_template/functions/rows.h"
#include "inner/go_values.h"
#include "syntax/compose.h"

namespace oxbow::inner::go_template {
namespace {

Value Lower(In in) { return Value::String(eval::MapCharacters(in.Text(0), syntax::ToLower)); }
Value Upper(In in) { return Value::String(eval::MapCharacters(in.Text(0), syntax::ToUpper)); }
Value TrimSpace(In in) { return Text(eval::TrimWhiteSpace(in.Text(0))); }
Value TrimAll(In in) { return Text(eval::TrimCharacters(in.Text(1), in.Text(0))); }

template <bool kLeft>
Value TrimOneSide(In in) {
  const std::string_view text = in.Text(0);
  const std::string_view kept = eval::TrimCharacters(text, in.Text(1));
  if (kept.empty()) return Text("");
  return Text(
      {kLeft ? kept.data() : text.data(), kLeft ? text.data() + text.size() : kept.data() + kept.size()});
}

Value WithoutPrefix(std::string_view text, std::string_view prefix) {
  return Text(text.substr(text.starts_with(prefix) ? prefix.size() : 0));
}

Value WithoutSuffix(std::string_view text, std::string_view suffix) {
  return Text(text.substr(0, text.size() - (text.ends_with(suffix) ? suffix.size() : 0)));
}

std::string Repeat(std::int64_t count, std::string_view text) {
  if (count < 0) Fail("a count cannot be negative");
  if (text.empty()) return {};
  if (AtMost(count) > eval::kMaxWeight / text.size()) eval::RefuseWeight();
  std::string repeated;
  while (count-- > 0) repeated += text;
  return repeated;
}

std::string Indent(In in) {
  const std::string margin = Repeat(in.Int(0), " ");
  return margin + eval::ReplaceText(in.Text(1), "\n", '\n' + margin);
}

Value Substring(In in) {
  const std::string_view text = in.Text(2);
  const std::size_t start = in.Int(0) < 0 ? 0 : AtMost(in.Int(0));
  const std::size_t end = in.Int(0) < 0 ? AtMost(in.Int(1)) : std::min(AtMost(in.Int(1)), text.size());
  if (start > end || end > text.size()) Fail("the bounds of `substr` are out of range");
  return Text(text.substr(start, end - start));
}

Value Truncate(In in) {
  const std::string_view text = in.Text(1);
  if (in.Int(0) >= 0) return Text(text.substr(0, AtMost(in.Int(0))));
  return Text(text.substr(AtMost(std::max<std::int64_t>(std::ssize(text) + in.Int(0), 0))));
}

std::string Abbreviate(std::string_view text, std::int64_t width) {
  return width < 4 || std::ssize(text) <= width ? std::string(text)
                                                : Compose("{}...", text.substr(0, AtMost(width - 3)));
}

Value AbbreviateBoth(In in) {
  const std::string_view text = in.Text(2);
  const std::int64_t width = in.Int(1);
  if (width < (in.Int(0) > 0 ? 7 : 4) || std::ssize(text) <= width) return in[2];
  const std::int64_t start = std::min<std::int64_t>(in.Int(0), std::ssize(text) - (width - 3));
  return Value::String(start <= 4 ? Abbreviate(text, width)
                                  : "..." + Abbreviate(text.substr(AtMost(start)), width - 3));
}

Value Quote(In in, std::string_view format) {
  std::vector<Value> texts = TextsOf(in.arguments);
  for (Value& text : texts) text = Value::String(Format(format, {&text, 1}));
  return Value::String(eval::JoinText(texts, " "));
}

// The pieces, under the keys `_0`, `_1`...
Value Numbered(const Value& pieces) {
  std::vector<eval::Field> fields;
  for (const Value& piece : pieces.items()) fields.push_back({Compose("_{}", fields.size()), piece});
  return Value::Object(std::move(fields));
}

std::vector<Value> ToStrings(const Value& value) {
  return TextsOf(value.Is(Kind::kArray) ? value.items() : std::span(&value, 1));
}

Value SortAlphabetically(In in) {
  std::vector<Value> texts = in[0].Is(Kind::kNull) ? std::vector{Text("<nil>")} : ToStrings(in[0]);
  std::ranges::sort(texts, {}, &Value::string);
  return Value::Array(std::move(texts));
}

Value CleanPath(std::string_view path) {
  const Value parts[] = {Text(path.empty() ? "." : path)};
  return Value::String(eval::JoinPath(parts));
}

Value BaseOfPath(In in) {
  const std::string_view path = in.Text(0).substr(0, in.Text(0).find_last_not_of('/') + 1);
  return Text(in.Text(0).empty() ? "." : path.empty() ? "/" : path.substr(path.rfind('/') + 1));
}

Value ExtensionOfPath(In in) {
  const std::string_view name = in.Text(0).substr(in.Text(0).rfind('/') + 1);
  return Text(name.substr(std::min(name.rfind('.'), name.size())));
}

constexpr Function kStringFunctions[] = {
    {"ToLower", "s", Lower},
    {"ToUpper", "s", Upper},
    {"Replace", "sssi",
     [](In in) { return Value::String(ReplaceUpTo(in.Text(0), in.Text(1), in.Text(2), AtMost(in.Int(3)))); }},
    {"Trim", "ss", [](In in) { return Text(eval::TrimCharacters(in.Text(0), in.Text(1))); }},
    {"TrimLeft", "ss", TrimOneSide<true>},
    {"TrimRight", "ss", TrimOneSide<false>},
    {"TrimPrefix", "ss", [](In in) { return WithoutPrefix(in.Text(0), in.Text(1)); }},
    {"TrimSuffix", "ss", [](In in) { return WithoutSuffix(in.Text(0), in.Text(1)); }},
    {"TrimSpace", "s", TrimSpace},
    {"lower", "s", Lower},
    {"upper", "s", Upper},
    {"trim", "s", TrimSpace},
    {"trimAll", "ss", TrimAll},
    {"trimall", "ss", TrimAll},
    {"trimPrefix", "ss", [](In in) { return WithoutPrefix(in.Text(1), in.Text(0)); }},
    {"trimSuffix", "ss", [](In in) { return WithoutSuffix(in.Text(1), in.Text(0)); }},
    {"replace", "sss",
     [](In in) { return Value::String(eval::ReplaceText(in.Text(2), in.Text(0), in.Text(1))); }},
    {"repeat", "is", [](In in) { return Value::String(Repeat(in.Int(0), in.Text(1))); }},
    {"substr", "iis", Substring},
    {"trunc", "is", Truncate},
    {"abbrev", "is", [](In in) { return Value::String(Abbreviate(in.Text(1), in.Int(0))); }},
    {"abbrevboth", "iis", AbbreviateBoth},
    {"contains", "ss",
     [](In in) { return Value::Bool(eval::FindText(in.Text(1), in.Text(0)) != std::string_view::npos); }},
    {"hasPrefix", "ss", [](In in) { return Value::Bool(in.Text(1).starts_with(in.Text(0))); }},
    {"hasSuffix", "ss", [](In in) { return Value::Bool(in.Text(1).ends_with(in.Text(0))); }},
    {"quote", "a*", [](In in) { return Quote(in, "%q"); }},
    {"squote", "a*", [](In in) { return Quote(in, "'%s'"); }},
    {"cat", "a*", [](In in) { return Quote(in, "%s"); }},
    {"indent", "is", [](In in) { return Value::String(Indent(in)); }},
    {"nindent", "is", [](In in) { return Value::String('\n' + Indent(in)); }},
    {"plural", "ssi", [](In in) { return in[in.Int(2) == 1 ? 0 : 1]; }},
    {"toString", "a", [](In in) { return Value::String(TextOf(in[0])); }},
    {"toStrings", "a", [](In in) { return Value::Array(ToStrings(in[0])); }},
    {"join", "sa", [](In in) { return Value::String(eval::JoinText(ToStrings(in[1]), in.Text(0))); }},
    {"split", "ss", [](In in) { return Numbered(SplitUpTo(in.Text(1), in.Text(0), SIZE_MAX)); }},
    {"splitn", "sis", [](In in) { return Numbered(SplitUpTo(in.Text(2), in.Text(0), AtMost(in.Int(1)))); }},
    {"splitList", "ss", [](In in) { return SplitUpTo(in.Text(1), in.Text(0), SIZE_MAX); }},
    {"sortAlpha", "a", SortAlphabetically},
    {"hello", "", [](In) { return Text("Hello!"); }},
    {"base", "s", BaseOfPath},
    {"dir", "s", [](In in) { return CleanPath(in.Text(0).substr(0, in.Text(0).rfind('/') + 1)); }},
    {"clean", "s", [](In in) { return CleanPath(in.Text(0)); }},
    {"ext", "s", ExtensionOfPath},
    {"isAbs", "s", [](In in) { return Value::Bool(in.Text(0).starts_with('/')); }},
};

}  // namespace

std::span<const Function> StringFunctions() { return kStringFunctions; }

}  // namespace oxbow::inner::go_template
