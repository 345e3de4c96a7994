// Functions on regular expressions.
#include <optional>

#include "eval/regex/regex_syntax.h"
#include "eval/text/text.h"
#include "inner/go_template/functions/rows.h"
#include "syntax/strings.h"

namespace oxbow::inner::go_template {
namespace {

template <Value (*kRun)(const eval::Regex&, In)>
Value WithRegex(In in) {
  return in.regex != nullptr ? kRun(*in.regex, in) : kRun(eval::Regex(in.Text(0)), in);
}

Value Matches(const eval::Regex& regex, In in) { return Value::Bool(regex.Finds(in.Text(1), in.budget)); }

Value MatchesIfValid(In in) {
  return in.regex == nullptr && eval::FindRegexFlaw(in.Text(0)) ? Value::Bool(false) : WithRegex<Matches>(in);
}

Value FindAll(const eval::Regex& regex, In in) {
  const std::size_t most = in.size() > 2 ? AtMost(in.Int(2)) : 1;
  Value found = Value::Array({});
  regex.ForEachMatch(in.Text(1), in.budget, [&](eval::Regex::Groups groups) {
    if (most > 0) found.Append(Text(groups[0]));
    return found.items().size() < most;
  });
  return found;
}

Value FindFirst(const eval::Regex& regex, In in) {
  const Value found = FindAll(regex, in);
  return found.items().empty() ? Text("") : found.items()[0];
}

Value ReplaceAll(const eval::Regex& regex, In in) {
  return Value::String(regex.ReplaceAll(in.Text(1), in.Text(2), in.budget));
}

Value ReplaceAllLiterally(const eval::Regex& regex, In in) {
  return Value::String(regex.ReplaceAll(in.Text(1), eval::ReplaceText(in.Text(2), "$", "$$"), in.budget));
}

// An empty match at either end of the text gives no piece.
Value SplitAtMatches(const eval::Regex& regex, In in) {
  const std::string_view text = in.Text(1);
  const std::size_t most = AtMost(in.Int(2));
  Value pieces = Value::Array({});
  if (most == 0 || text.empty()) return most == 0 || in.Text(0).empty() ? pieces : Value::Array({in[1]});
  std::size_t from = 0;
  bool has_rest = true;
  regex.ForEachMatch(text, in.budget, [&](eval::Regex::Groups groups) {
    if (pieces.items().size() + 1 == most) return false;
    const auto start = static_cast<std::size_t>(groups[0].data() - text.data());
    if (start + groups[0].size() > 0) pieces.Append(Text(text.substr(from, start - from)));
    from = start + groups[0].size();
    has_rest = start < text.size();
    return true;
  });
  if (has_rest) pieces.Append(Text(text.substr(from)));
  return pieces;
}

Value QuoteMeta(In in) {
  std::string quoted;
  for (const char byte : in.Text(0)) {
    if (syntax::IsOneOf(byte, R"(\.+*?()|[]{}^$)")) quoted += '\\';
    quoted += byte;
  }
  return Value::String(std::move(quoted));
}

constexpr Function kRegexFunctions[] = {
    {"regexMatch", "rs", MatchesIfValid},
    {"mustRegexMatch", "rs", WithRegex<Matches>},
    {"regexFind", "rs", WithRegex<FindFirst>},
    {"mustRegexFind", "rs", WithRegex<FindFirst>},
    {"regexFindAll", "rsi", WithRegex<FindAll>},
    {"mustRegexFindAll", "rsi", WithRegex<FindAll>},
    {"regexReplaceAll", "rss", WithRegex<ReplaceAll>},
    {"mustRegexReplaceAll", "rss", WithRegex<ReplaceAll>},
    {"regexReplaceAllLiteral", "rss", WithRegex<ReplaceAllLiterally>},
    {"mustRegexReplaceAllLiteral", "rss", WithRegex<ReplaceAllLiterally>},
    {"regexSplit", "rsi", WithRegex<SplitAtMatches>},
    {"mustRegexSplit", "rsi", WithRegex<SplitAtMatches>},
    {"regexQuoteMeta", "s", QuoteMeta},
};

}  // namespace

std::span<const Function> RegexFunctions() { return kRegexFunctions; }

}  // namespace oxbow::inner::go_template
