#include "inner/go_template/tokens.h"

#include "eval/text/number_literals.h"
#include "inner/go_template/functions/function.h"
#include "inner/go_words.h"
#include "inner/refusal.h"
#include "syntax/compose.h"
#include "syntax/escapes.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::inner::go_template {
namespace {

constexpr std::string_view kBlanks = " \t\r\n";
constexpr std::size_t kAbsent = std::string_view::npos;

// Operators of other languages, and the functions that stand for them.
constexpr std::pair<std::string_view, std::string_view> kOperators[] = {
    {"==", "eq"}, {"!=", "ne"}, {"<=", "le"},  {">=", "ge"},  {"&&", "and"}, {"||", "or"},  {"<", "lt"},
    {">", "gt"},  {"!", "not"}, {"+ ", "add"}, {"- ", "sub"}, {"* ", "mul"}, {"/ ", "div"}, {"% ", "mod"}};

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text), cursor_(text) {}

  std::vector<Token> ReadAll() {
    while (!cursor_.at_end()) {
      start_ = cursor_.offset();
      cursor_.Skip(std::min(cursor_.rest().find("{{"), cursor_.rest().size()));
      const std::string_view rest = cursor_.rest();
      const bool trims = rest.size() > 3 && rest[2] == '-' && syntax::IsOneOf(rest[3], kBlanks);
      std::string_view& plain = Add(Token::Kind::kText).text;
      if (trims) plain = plain.substr(0, plain.find_last_not_of(kBlanks) + 1);
      if (!cursor_.at_end()) ReadAction(trims);
    }
    start_ = cursor_.offset();
    Add(Token::Kind::kEnd);
    return std::move(tokens_);
  }

 private:
  syntax::Range range() const { return syntax::Range::At(start_, cursor_.offset() - start_); }

  Token& Add(Token::Kind kind, eval::Value value = {}) {
    const bool follows_space = start_ > 0 && syntax::IsOneOf(text_[start_ - 1], kBlanks);
    return tokens_.emplace_back(Token{kind, follows_space, range(), cursor_.Since(start_), std::move(value)});
  }

  // With a trim marker, also what that trims.
  bool TakeCloser() {
    if (cursor_.Take("}}")) return true;
    if (!syntax::IsOneOf(cursor_.Peek(), kBlanks) || !cursor_.rest().substr(1).starts_with("-}}"))
      return false;
    cursor_.Skip(4);
    cursor_.SkipSpace();
    return true;
  }

  void ReadAction(bool trims) {
    start_ = cursor_.offset();
    opener_ = syntax::Range::At(start_, 2);
    cursor_.Skip(trims ? 4 : 2);
    if (cursor_.Take("/*")) {
      const std::size_t end = cursor_.rest().find("*/");
      if (end != kAbsent) cursor_.Skip(end + 2);
      if (end == kAbsent || !TakeCloser())
        Refuse(opener_, "this comment of the template is missing its `*/}}`");
      return;
    }
    Add(Token::Kind::kOpen).range = opener_;
    for (start_ = cursor_.offset(); !TakeCloser(); start_ = cursor_.offset()) {
      if (syntax::IsOneOf(cursor_.Peek(), kBlanks)) {
        cursor_.Skip(1);
      } else {
        ReadToken();
      }
    }
    Add(Token::Kind::kClose).range = syntax::Range::At(text_.find("}}", start_), 2);
  }

  [[noreturn]] void RefuseUnclosed() const {
    Refuse(opener_, "a `{{` of the template is missing its `}}`", "close the action with two braces");
  }

  void ReadToken() {
    const char first = cursor_.Peek();
    if (cursor_.rest().starts_with("{") && start_ == opener_.end)
      Refuse(syntax::Range::At(opener_.start, 3), "a plain brace cannot touch the template's `{{`",
             "put a space after the first one");
    if (cursor_.at_end() || first == '{' || first == '}') RefuseUnclosed();
    if (cursor_.rest().starts_with("/*"))
      Refuse(syntax::Range::At(start_, 2), "a template's comment must touch its braces",
             "write `{{/* text */}}`");
    for (const auto& [mark, function] : kOperators) {
      if (!cursor_.rest().starts_with(mark)) continue;
      const std::string_view written = mark.substr(0, mark.find(' '));
      Refuse(syntax::Range::At(start_, written.size()), Compose("a template has no operator `{}`", written),
             Compose("call the function, before its arguments: `{} A{}`", function,
                     function == "not" ? "" : " B"));
    }
    if (syntax::IsOneOf(first, "\"`'")) return ReadQuoted(first);
    const bool has_fraction =
        first == '.' && cursor_.rest().size() > 1 && syntax::IsAsciiDigit(cursor_.rest()[1]);
    if (syntax::IsAsciiDigit(first) || first == '+' || first == '-' || has_fraction) return ReadNumber();
    if (cursor_.Take(":=") || cursor_.Take('=') || cursor_.Take('|') || cursor_.Take(',') ||
        cursor_.Take('(') || cursor_.Take(')')) {
      Add(Token::Kind::kMark);
      return;
    }
    const bool has_sign = cursor_.Take('.') || cursor_.Take('$');
    const bool has_name = !TakeGoWord(cursor_).empty();
    const bool is_ended = cursor_.at_end() || syntax::IsOneOf(cursor_.Peek(), " \t\r\n.,|:()}");
    if (!(has_sign || has_name) || !is_ended) RefuseCharacter(first == '.');
    Add(first == '$'   ? Token::Kind::kVariable
        : first != '.' ? Token::Kind::kWord
        : has_name     ? Token::Kind::kField
                       : Token::Kind::kMark);
  }

  [[noreturn]] void RefuseCharacter(bool is_in_key) {
    const auto is_of_key = [](char byte) {
      return syntax::IsAsciiWordByte(byte) || syntax::IsOneOf(byte, "-@/");
    };
    if (is_in_key && is_of_key(cursor_.Peek()) && !cursor_.rest().starts_with("-}}")) {
      const char mark = cursor_.Peek();
      cursor_.TakeWhile(is_of_key);
      Refuse(range(), Compose("a key after a dot in a template cannot contain `{}`", mark), "",
             Compose("(index . \"{}\")", cursor_.Since(start_ + 1)));
    }
    if (cursor_.rest().find("}}") == kAbsent) RefuseUnclosed();
    const std::string_view help =
        cursor_.Peek() == '\\'  ? "remove the backslash: inside `{{ }}`, a string's quotes need no escaping"
        : cursor_.Peek() == '[' ? "write `index LIST 0`, or `index . \"key\"`"
        : start_ < cursor_.offset() ? "put a space before it"
                                    : "";
    Refuse(syntax::Range::At(cursor_.offset(), syntax::FirstCharacter(cursor_.rest()).size),
           Compose("unexpected {} in the template's action", cursor_.DescribeNext()), std::string(help));
  }

  void ReadQuoted(char quote) {
    if (quote == '"') {
      Add(Token::Kind::kConstant, eval::Value::String(std::string(TakeGoString(cursor_).text())));
      return;
    }
    const std::size_t end = cursor_.rest().find(quote, cursor_.rest().starts_with("'\\") ? 3 : 1);
    if (end == kAbsent) Refuse(syntax::Range::At(start_, 1), "this quote of the template is never closed");
    std::string inside(cursor_.rest().substr(1, end - 1));
    cursor_.Skip(end + 1);
    if (quote == '`') {
      std::erase(inside, '\r');
      Add(Token::Kind::kConstant, eval::Value::String(std::move(inside)));
    } else if (inside == "\\'") {
      Add(Token::Kind::kConstant, GoInt('\''));
    } else if (inside.starts_with('\\') && syntax::ReadEscape(inside).valid() &&
               syntax::ReadEscape(inside).size == inside.size()) {
      Add(Token::Kind::kConstant, GoInt(syntax::ReadEscape(inside).value));
    } else if (!inside.empty() && syntax::FirstCharacter(inside).size == inside.size()) {
      Add(Token::Kind::kConstant, GoInt(syntax::FirstCharacter(inside).code_point));
    } else {
      Refuse(range(), "a string in a template needs double quotes, not single ones", "",
             Compose("\"{}\"", inside));
    }
  }

  void ReadNumber() {
    do {
      cursor_.Skip(1);
      cursor_.TakeWhile([](char byte) { return syntax::IsAsciiWordByte(byte) || byte == '.'; });
    } while (syntax::IsOneOf(cursor_.Peek(), "+-") && !cursor_.rest().starts_with("-}}"));
    const std::string_view written = cursor_.Since(start_);
    const bool has_digit = written.find_first_of("0123456789") != kAbsent;
    const std::optional<eval::Value> whole = eval::ParseIntegerLiteral(written);
    const std::optional<double> real =
        written.find_first_of(".eEpP") == kAbsent ? std::nullopt : eval::ParseFloatLiteral(written);
    if (whole) {
      Add(Token::Kind::kConstant, whole->Is(eval::Kind::kInt) ? GoInt(whole->as_int()) : *whole);
    } else if (real || (has_digit && written.ends_with('i'))) {
      Add(Token::Kind::kConstant, real ? eval::Value::Float(*real) : eval::Value());
    } else if (written.starts_with('.')) {
      Refuse(range(), "a key after a dot in a template cannot start with a digit", "",
             Compose("(index . \"{}\")", written.substr(1)));
    } else {
      Refuse(range(), Compose("{} in the template is not a number", syntax::Cite(written)),
             has_digit || !written.starts_with('-') ? "put text in double quotes"
                                                    : "a trim marker needs a space, as in `{{- .Value -}}`");
    }
  }

  std::string_view text_;
  eval::Cursor cursor_;
  std::vector<Token> tokens_;
  std::size_t start_ = 0;  // Of the token being read.
  syntax::Range opener_;   // Of the action being read.
};

}  // namespace

std::vector<Token> Tokenize(std::string_view text) { return Lexer(text).ReadAll(); }

}  // namespace oxbow::inner::go_template
