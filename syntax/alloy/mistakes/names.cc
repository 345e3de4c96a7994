#include "syntax/alloy/mistakes/names.h"

#include <algorithm>

#include "syntax/alloy/lookahead.h"
#include "syntax/alloy/mistakes/literals.h"
#include "syntax/alloy/mistakes/statements.h"
#include "syntax/alloy/spelling.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

// Why `text` is not an identifier, to follow "a name" or "a label".
std::string WhyNotIdentifier(std::string_view text) {
  if (KindOfWord(text) != kIdentifier) return Compose("cannot be the keyword `{}`", text);
  const std::string_view rest = text.substr(IdentifierLength(text));
  if (rest.empty()) return "cannot be empty";
  const Character bad = FirstCharacter(rest);
  if (IsDigit(bad.code_point)) return "cannot start with a digit";
  if (rest[0] == '-') return "cannot contain a dash";
  if (rest[0] == ' ') return "cannot contain a space";
  if (rest[0] == '.') return "cannot contain a dot";
  if (IsAscii(rest[0])) return "cannot contain " + Cite(rest.substr(0, 1));
  return Compose("cannot contain {} (U+{:04X})", Cite(rest.substr(0, bad.size)),
                 static_cast<std::uint32_t>(bad.code_point));
}

std::string ToIdentifier(std::string_view text) {
  std::string name;
  while (!text.empty()) {
    const Character next = FirstCharacter(text);
    name += ContinuesIdentifier(next.code_point) ? text.substr(0, next.size) : "_";
    text.remove_prefix(next.size);
  }
  return IsIdentifier(name) ? name : "_" + name;
}

std::string IdentifierHelp(std::string_view suggestion) {
  return "an identifier has only letters, digits and underscores: write " + Cite(suggestion);
}

Diagnostic ExplainName(TokenRef first, TokenRef last) {
  const std::string_view text = first.TextThrough(last);
  const Range range = first.RangeThrough(last);
  if (first == last && IsString(first.kind())) {
    const bool certain = first.flaw() == Flaw::kNone && IsIdentifier(Unquoted(text));
    return Diagnostic(Code::kName, range, "the name of an attribute or a block takes no quotes")
        .Help(certain ? "write " + Cite(Unquoted(text))
                      : "only an object, as in `name = { ... }`, has quoted keys")
        .FixIf(certain, {range, std::string(certain ? Unquoted(text) : "")});
  }
  // Dots are right in a block's name, so look at each part.
  std::string_view part = text;
  while (IsIdentifier(part.substr(0, part.find('.'))) && part.find('.') != std::string_view::npos) {
    part.remove_prefix(part.find('.') + 1);
  }
  const std::string_view before = text.substr(0, text.size() - part.size());
  part = part.substr(0, part.find('.'));
  const std::string suggestion =
      std::string(before) + ToIdentifier(part) + std::string(text.substr(before.size() + part.size()));
  const std::string_view subject = text.find('.') == std::string_view::npos ? "a name" : "a part of a name";
  return Diagnostic(Code::kName, range, Compose("{} {}", subject, WhyNotIdentifier(part)))
      .Help(part.empty() ? "remove the extra dot" : IdentifierHelp(suggestion));
}

// `:`, `:=` or `==` where `=` belongs.
Diagnostic ExplainSign(TokenRef sign) {
  const TokenRef last = IsOnLine(sign.next(), kAssign) ? sign.next() : sign;
  const std::string spaced =
      Compose("{}={}", sign.touches_previous() ? " " : "", last.next().touches_previous() ? " " : "");
  const std::string message =
      sign == last && sign.Is(kColon)
          ? "a value is assigned with an equals sign, not with a colon as in YAML or JSON"
          : "a value is assigned with a single equals sign, not with " + Cite(sign.TextThrough(last));
  return Diagnostic(Code::kAssignment, sign.RangeThrough(last), message)
      .Help("write `=`")
      .Fix({sign.RangeThrough(last), spaced});
}

}  // namespace

Diagnostic ExplainLabel(TokenRef label, std::string_view file) {
  if (label.flaw() != Flaw::kNone && !IsClosedString(label)) return ExplainString(label);
  const std::string_view text = Unquoted(label.text());
  if (text.find("{{") != std::string_view::npos || text.find("${") != std::string_view::npos) {
    return Diagnostic(Code::kTemplate, label.range(),
                      "this label contains a template placeholder that was never filled in")
        .Help("render the template first: a label must be a fixed identifier");
  }
  const std::string fixed = Compose("\"{}\"", ToIdentifier(text));
  // A use that spells the old label would be left behind, and the new one may be taken.
  const auto has = [&](const std::string& part) { return file.find(part) != std::string_view::npos; };
  const bool stands_alone = !has(fixed) && !has(Compose(".{}.", text)) && !has(Compose("{} \"", text));
  const bool certain =
      stands_alone &&
      std::ranges::all_of(
          text,
          [](char byte) { return IsAsciiWordByte(byte) || byte == '-' || byte == ' ' || byte == '.'; }) &&
      fixed.size() == label.text().size();
  return Diagnostic(Code::kLabel, label.range(), "a block's label " + WhyNotIdentifier(text))
      .Help(IdentifierHelp(fixed))
      .FixIf(certain, {label.range(), fixed});
}

Diagnostic ExplainHeader(TokenRef first, TokenRef brace) {
  if (std::optional<Diagnostic> keyword = ExplainForeignKeyword(first)) return std::move(*keyword);
  const TokenRef last = brace.previous();
  TokenRef name_end = first;
  while (name_end != last && name_end.next().touches_previous() && !IsString(name_end.next().kind())) {
    name_end = name_end.next();
  }
  if (name_end.Is(kDot) && name_end.next().Is(kString)) {
    return Diagnostic(Code::kLabel, name_end.range(), "a space, not a dot, goes before a block's label")
        .Help("replace the dot with a space");
  }
  if (!first.Is(kIdentifier) || SkipDottedName(first) <= name_end) return ExplainName(first, name_end);

  const TokenRef label = SkipDottedName(first);
  const Range range = label.RangeThrough(last);
  if (label == last && label.Is(kRawString) && label.flaw() == Flaw::kNone) {
    return Diagnostic(Code::kLabel, range, "a block's label takes double quotes, not backticks")
        .Help("write " + Cite(Compose("\"{}\"", ToIdentifier(Unquoted(label.text())))))
        .FixIf(IsIdentifier(Unquoted(label.text())), {range, Compose("\"{}\"", Unquoted(label.text()))});
  }
  if (label.Is(kString) && label.next().Is(kString)) {
    return Diagnostic(Code::kLabel, range, "a block takes one label, not several as in HCL")
        .Help("put the type in the dotted name, as in `local.file \"token\" {`");
  }
  if (label.Is(kString)) {
    return Diagnostic(Code::kLabel, label.next().RangeThrough(last), "expected `{` after the block's label")
        .Help("a label is one fixed string; remove what follows it");
  }
  if (label.Is(kPlaceholder) || label.Is(kUnknown)) return ExplainForeignValue(label);
  const std::string quoted = Compose("\"{}\"", ToIdentifier(label.TextThrough(last)));
  return Diagnostic(Code::kLabel, range, "a block's label needs double quotes")
      .Help("write " + Cite(quoted))
      .FixIf(label == last && label.Is(kIdentifier), {range, quoted});
}

Diagnostic ExplainAssignment(TokenRef first, TokenRef sign, bool is_block) {
  if (std::optional<Diagnostic> keyword = ExplainForeignKeyword(first)) return std::move(*keyword);
  const TokenRef last = sign.previous();
  if (first.text() == "<<") {
    return Diagnostic(Code::kOtherFormat, first.range(), "`<<` merges an anchor in YAML, but Alloy has none")
        .Help("share settings with a `declare` block");
  }
  const TokenRef after_sign = IsOnLine(sign.next(), kAssign) ? sign.next().next() : sign.next();
  const bool is_header = first.Is(kIdentifier) && SkipHeader(first) == sign;
  if (is_header && IsOnLine(after_sign, kOpenBrace) && (is_block || first != last)) {
    return Diagnostic(
               Code::kAssignment, sign.range(),
               Compose("a block takes no {} before its brace", sign.Is(kColon) ? "colon" : "equals sign"))
        .Help("remove " + Cite(sign.TextThrough(after_sign.previous())))
        .FixIf(is_block && first != last, {{last.end(), after_sign.start()}, " "});
  }
  if (is_header && first == last) return ExplainSign(sign);
  if (is_header && last.Is(kString)) {
    return Diagnostic(Code::kLabel, last.range(), "an attribute takes no label")
        .Help("write `name = value` for an attribute, or `name \"label\" { ... }` for a block");
  }
  if (is_header) {
    return Diagnostic(Code::kName, first.RangeThrough(last), "an attribute's name cannot contain a dot")
        .Help(Compose(
            "nest it in a block, as in `{} {{ {} = ... }}`; a key with dots needs an object and quotes",
            first.text(), last.text()));
  }
  if (first != last && sign.touches_previous() && (IsBinaryOperator(last.kind()) || last.Is(kQuestion))) {
    return Diagnostic(Code::kAssignment, last.RangeThrough(sign),
                      Compose("Alloy has no {}: an attribute is set once", Cite(last.TextThrough(sign))))
        .Help("write `=` and the whole value");
  }
  if (first.Is(kIdentifier) && first.next().Is(kUnknown)) return ExplainForeignValue(first.next());
  return ExplainName(first, last);
}

Diagnostic ExplainKey(TokenRef first, TokenRef sign) {
  const TokenRef last = sign.previous();
  if (first == last && IsKey(first.kind())) {
    Diagnostic diagnostic = ExplainSign(sign);
    if (first.flaw() == Flaw::kNone) return diagnostic;
    // `'key':` is one habit, from Python.
    Diagnostic quotes = ExplainString(first);
    quotes.help += ", and `=` in place of " + Cite(sign.text());
    if (!quotes.fix.empty()) quotes.fix.push_back(std::move(diagnostic.fix.front()));
    return quotes;
  }
  if (first.Is(kPlaceholder) || first.Is(kUnknown)) return ExplainForeignValue(first);
  const std::string_view text = first.TextThrough(last);
  const Range range = first.RangeThrough(last);
  if (text.find_first_of("\"`") != std::string_view::npos) {
    return Diagnostic(Code::kName, range, "an object's key is one identifier or one string")
        .Help("keys cannot be computed; separate fields with commas");
  }
  const std::string quoted = Compose("\"{}\"", text);
  const bool certain = LastTouching(first, last) == last && text.find('\\') == std::string_view::npos;
  Diagnostic diagnostic =
      Diagnostic(Code::kUnquoted, range,
                 Compose("the key {} needs quotes: a bare key {}", Cite(text), WhyNotIdentifier(text)))
          .Help("write " + Cite(quoted + " ="))
          .FixIf(certain, {range, quoted});
  if (certain && !sign.Is(kAssign)) diagnostic.fix.push_back(std::move(ExplainSign(sign).fix.front()));
  return diagnostic;
}

Diagnostic ExplainMember(TokenRef dot) {
  const TokenRef name = dot.next();
  if (IsOnLine(name, kString) && name.flaw() == Flaw::kNone && IsIdentifier(Unquoted(name.text()))) {
    return Diagnostic(Code::kName, name.range(), "a name or a label after a dot takes no quotes")
        .Help("write " + Cite(Unquoted(name.text())))
        .Fix({name.range(), std::string(Unquoted(name.text()))});
  }
  if (!name.starts_line() && (IsKeyword(name.kind()) || IsClosedString(name))) {
    const std::string index =
        name.Is(kString) ? Compose("[{}]", name.text()) : Compose("[\"{}\"]", name.text());
    return Diagnostic(Code::kName, name.range(),
                      Compose("{} is not an identifier, so it cannot follow a dot", Cite(name.text())))
        .Help("write " + Cite(index))
        .FixIf(name.touches_previous() && name.flaw() == Flaw::kNone, {dot.RangeThrough(name), index});
  }
  return Diagnostic(Code::kName, dot.range(), "expected a name after this dot")
      .Help("add the name, or remove the dot");
}

}  // namespace oxbow::syntax::alloy
