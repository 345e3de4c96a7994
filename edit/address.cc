#include "edit/address.h"

#include <algorithm>
#include <limits>

#include "edit/bad_text.h"
#include "edit/literal.h"
#include "eval/alloy/print.h"
#include "eval/failure.h"
#include "eval/text/reading.h"
#include "syntax/alloy/parse.h"
#include "syntax/alloy/spelling.h"
#include "syntax/compose.h"
#include "syntax/limits.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::edit {
namespace {

class AddressReader {
 public:
  explicit AddressReader(syntax::Source source) : source_(std::move(source)), cursor_(source_.text()) {}

  std::vector<Step> ReadSteps() {
    std::vector<Step> steps;
    if (source_.text() == ".") return steps;
    if (cursor_.at_end()) Fail(0, "the address is empty", "`.` is the whole file");
    while (!cursor_.at_end()) {
      const std::size_t start = cursor_.offset();
      const bool dotted = cursor_.Take('.');
      if (!dotted && !steps.empty() && cursor_.Peek() != '[') FailAtStray();
      Step step = cursor_.Take('[') ? ReadBracketed(start) : ReadWord();
      step.range = syntax::Range::At(start, cursor_.offset() - start);
      if (steps.empty() && step.narrows())
        Fail(start, "an address starts with a name", "as in `endpoint[0]`");
      steps.push_back(std::move(step));
    }
    return steps;
  }

 private:
  [[noreturn]] void Fail(std::size_t start, std::string message, std::string help) const {
    const syntax::Range range = syntax::Range::At(start, cursor_.offset() - start);
    throw BadText(
        kAddressName, source_,
        syntax::Diagnostic(syntax::Code::kAddress, range, std::move(message)).Help(std::move(help)));
  }

  [[noreturn]] void FailAtStray() const {
    const char next = cursor_.Peek();
    const char* help = R"(a name that is not an identifier goes in brackets, as in `labels["app/name"]`)";
    if (next == ' ' || next == '"') help = "a label follows a dot, without quotes, as in `loki.write.main`";
    if (next == '*') help = "`*` stands for one whole step, as in `loki.write.*`";
    if (next == '=') help = "give the value as an argument of its own";
    Fail(cursor_.offset(), Compose("expected `.` or `[`, but found {}", cursor_.DescribeNext()), help);
  }

  std::string_view TakeIdentifier() {
    const std::string_view word = cursor_.rest().substr(0, syntax::alloy::IdentifierLength(cursor_.rest()));
    cursor_.Skip(word.size());
    return word;
  }

  Step ReadWord() {
    if (cursor_.Take("**")) return {.kind = Step::Kind::kAnyDepth};
    if (cursor_.Take('*')) return {.kind = Step::Kind::kAny};
    const std::size_t start = cursor_.offset();
    if (const std::string_view word = TakeIdentifier(); !word.empty()) return {.name = std::string(word)};
    if (const std::string_view digits = cursor_.TakeDigits(); !digits.empty()) {
      Fail(start, "a name cannot start with a digit",
           Compose("for a position write `[{0}]`, and for a key `[\"{0}\"]`", digits));
    }
    if (cursor_.Peek() == '"') FailAtStray();
    Fail(start, Compose("expected a name or `*`, but found {}", cursor_.DescribeNext()),
         "an address looks like `loki.write.*.endpoint[0].url`");
  }

  // A string up to its closing quote, or anything else up to `]`.
  eval::Value ReadLiteral() {
    const std::size_t start = cursor_.offset();
    if (const char quote = cursor_.Peek(); quote == '"' || quote == '`') {
      cursor_.Skip(1);
      while (!cursor_.at_end() && !cursor_.Take(quote)) {
        cursor_.Skip(quote == '"' && cursor_.Peek() == '\\' && cursor_.rest().size() > 1 ? 2 : 1);
      }
    } else {
      cursor_.TakeWhile([](char byte) { return byte != ']'; });
    }
    syntax::Diagnostics errors;
    const syntax::Tree tree = syntax::alloy::ParseExpression(syntax::Source(cursor_.Since(start)), errors);
    const std::optional<eval::Value> value =
        errors.empty() ? LiteralValue(tree.root().first_child()) : std::nullopt;
    if (!value) {
      Fail(start, "expected a string in double quotes, a number, `true`, `false` or `null`",
           R"(the shell drops quotes unless the whole address is quoted, as in 'endpoint[name=="eu"]')");
    }
    return *value;
  }

  Step ReadIndex() {
    const std::size_t start = cursor_.offset();
    const bool from_end = cursor_.Take('-');
    const std::optional<std::uint64_t> number = eval::ParseUnsigned(cursor_.TakeDigits(), 10);
    if (!number || *number > syntax::kMaxSourceSize || (from_end && *number == 0))
      Fail(start, "this is not a position", "`[0]` is the first, and `[-1]` the last");
    return {.kind = Step::Kind::kIndex, .index = static_cast<std::int64_t>(*number) * (from_end ? -1 : 1)};
  }

  // The name of a block may have dots.
  std::string TakeDottedName() {
    const std::size_t start = cursor_.offset();
    while (!TakeIdentifier().empty() && cursor_.Peek() == '.' &&
           syntax::alloy::IdentifierLength(cursor_.rest().substr(1)) > 0)
      cursor_.Skip(1);
    return std::string(cursor_.Since(start));
  }

  std::shared_ptr<const eval::Regex> ReadPattern() {
    const std::size_t start = cursor_.offset();
    const eval::Value text = ReadLiteral();
    if (!text.Is(eval::Kind::kString))
      Fail(start, "a pattern is a string", R"(as in `endpoint[name=~"eu-.*"]`)");
    try {
      const eval::Regex alone(text.string());  // Or `a)|(b` would pass.
      return std::make_shared<const eval::Regex>(Compose("^(?s:{})$", text.string()));
    } catch (const eval::Failure& failure) {
      Fail(start, failure.what(), failure.help);
    }
  }

  Step ReadKeyOrFilter() {
    const std::size_t start = cursor_.offset();
    const bool lacks = cursor_.Take('!');
    const bool quoted = cursor_.Peek() == '"' || cursor_.Peek() == '`';
    Step step{.kind = Step::Kind::kFilter,
              .name = quoted ? std::string(ReadLiteral().string()) : TakeDottedName(),
              .is_negated = lacks};
    if (!quoted && step.name.empty()) {
      Fail(
          start, "expected a position, a key in double quotes, or a filter",
          R"(as in 'a[0]', 'a["key"]' or 'a[name=="eu"]'; the outer quotes keep the shell from dropping the inner)");
    }
    cursor_.SkipSpace();
    if (cursor_.Peek() != '=' && cursor_.Peek() != '!') {
      if (quoted && !lacks) step.kind = Step::Kind::kName;
      return step;
    }
    const std::string_view comparison = cursor_.rest().substr(0, 2);
    if (lacks || !syntax::HasWord("== != =~ !~", comparison))
      Fail(cursor_.offset(), "a filter compares with `==`, `!=`, `=~` or `!~`",
           R"(as in `endpoint[name=="eu"]`)");
    cursor_.Skip(2);
    cursor_.SkipSpace();
    step.is_negated = comparison.starts_with('!');
    if (comparison.ends_with('~')) {
      step.pattern = ReadPattern();
    } else {
      step.value = ReadLiteral();
    }
    return step;
  }

  Step ReadBracketed(std::size_t start) {
    cursor_.SkipSpace();
    Step step{.kind = Step::Kind::kAny};
    if (!cursor_.Take('*'))
      step = cursor_.Peek() == '-' || syntax::IsAsciiDigit(cursor_.Peek()) ? ReadIndex() : ReadKeyOrFilter();
    cursor_.SkipSpace();
    if (!cursor_.Take(']')) Fail(start, Compose("expected `]`, but found {}", cursor_.DescribeNext()), {});
    return step;
  }

  syntax::Source source_;
  eval::Cursor cursor_;
};

}  // namespace

Address Address::Parse(std::string_view text) {
  const syntax::Source source(text);
  return {source, AddressReader(source).ReadSteps()};
}

void AppendStep(std::string_view name, std::string& address) {
  if (name.empty() || syntax::alloy::IdentifierLength(name) != name.size()) {
    address += '[' + eval::alloy::Quote(name) + ']';
    return;
  }
  if (!address.empty()) address += '.';
  address += name;
}

}  // namespace oxbow::edit
