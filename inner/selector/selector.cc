#include "inner/selector/selector.h"

#include "eval/failure.h"
#include "eval/regex/regex.h"
#include "eval/text/text.h"
#include "inner/go_words.h"
#include "inner/refusal.h"
#include "inner/regex.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::inner {
namespace {

using syntax::Cite;
using syntax::Range;

constexpr std::string_view kSelectorExample = R"(write it as in `{job="api"} |= "error"`)";

class SelectorParser {
 public:
  explicit SelectorParser(std::string_view text) : text_(text), cursor_(text) {}

  std::vector<Selector::Test> Parse() {
    SkipBlanks();
    const Range opener = Next();
    if (!cursor_.Take('{')) RefuseStart();
    do {
      SkipBlanks();
      TakeMatcher();
      SkipBlanks();
    } while (cursor_.Take(','));
    if (cursor_.at_end())
      Refuse(opener, "the selector's brace `{` is never closed", "add `}` after the last label");
    if (!cursor_.Take('}')) RefuseAfterMatcher();
    for (SkipBlanks(); !cursor_.at_end(); SkipBlanks()) TakeFilter();
    return std::move(tests_);
  }

 private:
  // Go's comments count as blanks.
  void SkipBlanks() {
    for (cursor_.SkipSpace(); cursor_.Peek() == '/'; cursor_.SkipSpace()) {
      if (cursor_.Take("//")) {
        cursor_.TakeWhile([](char byte) { return byte != '\n'; });
        continue;
      }
      const std::size_t end = cursor_.rest().find("*/", 2);
      if (!cursor_.rest().starts_with("/*") || end == std::string_view::npos) return;
      cursor_.Skip(end + 2);
    }
  }

  // The word or the character at the cursor.
  Range Next() const {
    eval::Cursor ahead = cursor_;
    if (TakeGoWord(ahead).empty() && !ahead.at_end()) ahead.Skip(syntax::FirstCharacter(ahead.rest()).size);
    return Range::At(cursor_.offset(), ahead.offset() - cursor_.offset());
  }

  Range Since(std::size_t start) const { return Range::At(start, cursor_.offset() - start); }
  std::string_view TextOf(Range range) const { return text_.substr(range.start, range.size()); }
  std::string Found() const { return cursor_.at_end() ? "the end" : Cite(TextOf(Next())); }

  std::string_view TakeOperator() {
    return cursor_.TakeWhile([](char byte) { return syntax::IsOneOf(byte, "=!~|<>:"); });
  }

  [[noreturn]] void RefuseStart() const {
    const bool lacks_only_braces = text_.find('=') != std::string_view::npos && text_.ends_with('"') &&
                                   text_.find_first_of("{}|") == std::string_view::npos &&
                                   syntax::IsAsciiWordByte(cursor_.Peek());
    Refuse(Range::At(0, text_.size()), "a selector starts with labels in braces",
           std::string(kSelectorExample), lacks_only_braces ? Compose("{{{}}}", text_) : "");
  }

  [[noreturn]] void RefuseAfterMatcher() const {
    const std::string word = syntax::InLowerCase(TextOf(Next()));
    if (word == "or" || word == "|")
      Refuse(Next(), Compose("a selector has no {}", Found()),
             R"(for one label, use a regular expression, as in `app=~"a|b"`; otherwise write two stages)");
    Refuse(Next(), Compose("expected `,` or `}}` in the selector, found {}", Found()),
           "separate the labels with commas; all of them must match",
           word == "and" || word == ";" ? "," : "");
  }

  void TakeMatcher() {
    const std::size_t start = cursor_.offset();
    if (cursor_.Peek() == '}') {
      if (tests_.empty())
        Refuse(Next(), "a selector needs at least one label",
               R"(to select every entry, write `{job=~".*"}`)");
      Refuse(Range::At(text_.rfind(',', start), 1), "a selector cannot end its labels with a comma",
             "remove it");
    }
    Selector::Test test{.label = std::string(TakeGoWord(cursor_))};
    if (test.label.empty())
      Refuse(Next(), Compose("expected a label's name in the selector, found {}", Found()),
             cursor_.Peek() == '"' ? "write the name without quotes" : std::string(kSelectorExample));
    if (syntax::IsOneOf(cursor_.Peek(), ".-/")) RefuseName(start);
    SkipBlanks();
    const std::size_t operator_start = cursor_.offset();
    const std::string_view written = TakeOperator();
    if (!syntax::IsOneOf(written, {"=", "!=", "=~", "!~"})) {
      Refuse(written.empty() ? Next() : Since(operator_start),
             Compose("expected an operator after the selector's label {}, found {}", Cite(test.label),
                     written.empty() ? Found() : Cite(written)),
             "a label is compared by `=`, `!=`, `=~` or `!~`",
             syntax::IsOneOf(written, {"==", ":"})   ? "="
             : syntax::IsOneOf(written, {"~=", "~"}) ? "=~"
                                                     : "");
    }
    Finish(std::move(test), written, start);
  }

  [[noreturn]] void RefuseName(std::size_t start) {
    const char mark = cursor_.Peek();
    cursor_.TakeWhile(
        [](char byte) { return syntax::IsAsciiWordByte(byte) || syntax::IsOneOf(byte, ".-/"); });
    std::string meant(cursor_.Since(start));
    std::ranges::replace_if(meant, [](char byte) { return syntax::IsOneOf(byte, ".-/"); }, '_');
    Refuse(Since(start), Compose("a label's name in a selector cannot contain `{}`", mark),
           "use only letters, digits and `_`", std::move(meant));
  }

  void TakeFilter() {
    const std::size_t start = cursor_.offset();
    const std::string_view written = TakeOperator();
    if (syntax::IsOneOf(written, {"|=", "!=", "|~", "!~"})) return Finish({}, written, start);
    if (written == "|") {
      SkipBlanks();
      TakeGoWord(cursor_);
      Refuse(
          Since(start),
          Compose("a selector takes only line filters after its labels, not LogQL's {}",
                  Cite(cursor_.Since(start))),
          "extract the value in an earlier stage and make it a label, or filter the line with `|=` or `|~`");
    }
    Refuse(written.empty() ? Next() : Since(start),
           Compose("expected a line filter or the end of the selector, found {}",
                   written.empty() ? Found() : Cite(written)),
           syntax::IsOneOf(TextOf(Next()), {"or", "OR"})
               ? R"(a selector has no `or`; use a regular expression, as in `|~ "a|b"`, or two stages)"
               : "a line filter is `|=`, `!=`, `|~` or `!~`, then a string",
           written == "=~"  ? "|~"
           : written == "=" ? "|="
                            : "");
  }

  // Takes the string that follows the operator `written`.
  void Finish(Selector::Test test, std::string_view written, std::size_t start) {
    SkipBlanks();
    if (cursor_.Peek() != '"') RefuseOperand(written);
    const syntax::SourceMap operand = TakeGoString(cursor_);
    test.operand = operand.text();
    test.is_negated = written.starts_with('!');
    test.range = Since(start);
    if (written.ends_with('~')) {
      if (std::optional<Problem> problem = CheckRegex(test.operand))
        throw Refusal{InSource(std::move(*problem), operand)};
      test.regex = Compile(test);
    }
    tests_.push_back(std::move(test));
  }

  static std::shared_ptr<const eval::Regex> Compile(const Selector::Test& test) {
    // A `\Q` with no `\E` would take the anchor for text.
    const std::size_t quote = test.operand.rfind("\\Q");
    const bool is_quoting =
        quote != std::string::npos && test.operand.find("\\E", quote) == std::string::npos;
    try {
      return std::make_shared<eval::Regex>(
          test.is_filter() ? test.operand : Compose("^(?s:{}{})$", test.operand, is_quoting ? "\\Q\\E" : ""));
    } catch (const eval::Failure& failure) {
      Refuse(test.range, failure.what(), failure.help);
    }
  }

  [[noreturn]] void RefuseOperand(std::string_view after) {
    const std::size_t start = cursor_.offset();
    const char quote = cursor_.Peek();
    if (quote == '\'' || quote == '`') {
      cursor_.Skip(1);
      std::string meant = "\"";
      for (const char byte : cursor_.TakeWhile([&](char next) { return next != quote; }))
        meant += byte == '"' || byte == '\\' ? std::string{'\\', byte} : std::string{byte};
      cursor_.Take(quote);
      Refuse(Since(start),
             Compose("a string in a selector needs double quotes, not {}",
                     quote == '`' ? "backticks" : "single ones"),
             "", meant + '"');
    }
    if (cursor_.rest().starts_with("\\\""))
      Refuse(Range::At(start, 2), "this quote in the selector is escaped once too often",
             "remove the backslash", "\"");
    const std::string_view bare =
        cursor_.TakeWhile([](char byte) { return !syntax::IsOneOf(byte, ",} \t\r\n\""); });
    if (bare.empty())
      Refuse(Next(), Compose("the selector lacks a quoted string after `{}`", after),
             std::string(kSelectorExample));
    Refuse(Since(start), "a value in a selector needs double quotes", "", Compose("\"{}\"", bare));
  }

  std::string_view text_;
  eval::Cursor cursor_;
  std::vector<Selector::Test> tests_;
};

}  // namespace

bool Selector::Test::Holds(std::string_view subject, eval::Budget& budget) const {
  if (regex) return regex->Finds(subject, budget) != is_negated;
  return (is_filter() ? eval::FindText(subject, operand) != std::string_view::npos : subject == operand) !=
         is_negated;
}

std::optional<Selector> Selector::Parse(std::string_view text, Problem& problem) {
  return ParseOrExplain(text, problem, [&] {
    Selector selector;
    selector.tests_ = SelectorParser(text).Parse();
    return selector;
  });
}

const Selector::Test* Selector::FirstUnmet(const Labels& labels, std::string_view line,
                                           eval::Budget& budget) const {
  for (const Test& test : tests_) {
    if (!test.Holds(test.is_filter() ? line : labels(test.label), budget)) return &test;
  }
  return nullptr;
}

}  // namespace oxbow::inner
