#include "fuzz/runnable_mapping_generator.h"

#include <vector>

#include "eval/bloblang/builtin.h"
#include "eval/text/writing.h"
#include "syntax/compose.h"

namespace oxbow::fuzz {
namespace {

using eval::bloblang::Builtin;
using eval::bloblang::Form;
using eval::bloblang::Parameter;
using eval::bloblang::Takes;

// Choices are read in a fixed order, so each one that a text needs is made in a statement of its own.
class RunnableMappingGenerator {
 public:
  explicit RunnableMappingGenerator(Choices& choices) : choices_(choices) {
    for (const eval::bloblang::BuiltinGroup& group : eval::bloblang::AllBuiltinGroups()) {
      for (const Builtin& row : group.rows()) rows_.push_back(&row);
    }
  }

  std::string Mapping() {
    if (choices_.OneIn(40)) return Fill("from ?\n", [&] { return File(); });
    if (choices_.OneIn(4)) return VariedExample();
    std::string text;
    if (choices_.OneIn(12)) text += "import " + File() + '\n';
    if (choices_.OneIn(4)) text += "map m {\n" + Statements(1) + "}\n";
    return text + Statements(0);
  }

 private:
  static constexpr int kDeepest = 4;

  // Replaces each `?` with what `make` gives.
  template <typename Make>
  static std::string Fill(std::string_view pattern, Make make) {
    std::string text;
    for (const char byte : pattern) text += byte == '?' ? make() : std::string(1, byte);
    return text;
  }
  std::string Fill(std::string_view pattern, Takes type, int depth) {
    return Fill(pattern, [&] { return Expression(type, depth + 1); });
  }

  std::string File() {
    return Compose("\"{}.blobl\"",
                   choices_.Among({"lib", "./a/../lib", "plain", "loop", "broken", "wrong", "absent"}));
  }

  const Builtin& Row() {
    const std::size_t high = choices_.Below(4);
    return *rows_[(high * 256 + choices_.Below(256)) % rows_.size()];
  }

  // What the strings of an example hold, as written. They are the schemes and layouts that a row understands.
  static std::vector<std::string_view> StringsIn(std::string_view text) {
    std::vector<std::string_view> strings;
    for (std::size_t open = text.find('"'); open != std::string_view::npos;) {
      std::size_t close = open + 1;
      while (close < text.size() && text[close] != '"') close += text[close] == '\\' ? 2U : 1U;
      if (close >= text.size()) break;
      strings.push_back(text.substr(open + 1, close - open - 1));
      open = text.find('"', close + 1);
    }
    return strings;
  }

  // A row's example, with a part of one string replaced.
  std::string VariedExample() {
    const Builtin::Example& example = Row().example;
    std::string text = Compose("{}\n#> {}\n", example.mapping, example.input);
    const std::vector<std::string_view> strings = StringsIn(text);
    if (strings.empty() || !choices_.OneIn(2)) return text;
    const std::string_view varied = strings[choices_.Below(strings.size())];
    const std::size_t start = choices_.Below(varied.size() + 1);
    const std::size_t size = choices_.Below(varied.size() - start + 1);
    return text.replace(static_cast<std::size_t>(varied.data() - text.data()) + start, size,
                        choices_.Bytes(8));
  }

  std::string Statements(int depth) {
    std::string text;
    do {
      text += Statement(depth) + '\n';
    } while (choices_.Below(3) != 0);
    return text;
  }

  std::string Statement(int depth) {
    if (depth < 2 && choices_.OneIn(8)) {
      std::string text = Fill("if ?{\n", Takes::kBool, depth);
      text += Statements(depth + 1) + '}';
      return choices_.OneIn(2) ? text + " else {\n" + Statements(depth + 1) + '}' : text;
    }
    if (choices_.OneIn(8))
      return std::string(choices_.Among({"root = this", "root.list = [1,[2],null]", "root.map = this.map"}));
    const std::string target(choices_.Among(
        {"root.a", "root", "root.b", "root.c", "root.a.b", "root.list.0", "root.list.1.0", "root.list.2.a",
         "root.list.\"-\"", "root.map.a", "root.0", "d.\"e.f\"", "let v", "let v", "meta k", "meta"}));
    if (choices_.OneIn(10)) return target + " = deleted()";
    return target + Fill(choices_.Among({" = ?", "  = (?).catch(\"failed\")"}), Takes::kAny, depth - 1);
  }

  Takes AnyType() {
    return static_cast<Takes>(1 + choices_.Below(static_cast<std::size_t>(Takes::kTimestamp)));
  }

  std::string Expression(Takes type, int depth) {
    if (type == Takes::kAny || choices_.OneIn(24)) type = AnyType();
    if (depth >= kDeepest) return Leaf(type);
    switch (choices_.Below(8)) {
      case 1:
      case 2:
        return Operation(type, depth);
      case 3:
        return Control(type, depth);
      case 4:
      case 5:
        if (depth == 0 || choices_.OneIn(3)) return Call(Row(), depth);
        [[fallthrough]];
      default:
        return Leaf(type);
    }
  }

  std::string Leaf(Takes type) {
    if (choices_.OneIn(10)) {
      if (lambdas_ > 0 && choices_.OneIn(2)) return Compose("p{}", choices_.Below(lambdas_));
      return std::string(choices_.Among({"null", "this", "root", "root.a", "$v", "$v.a", "@", "@k",
                                         "deleted()", "nothing()", "absent.x", "throw(\"t\")"}));
    }
    switch (type) {
      case Takes::kString:
      case Takes::kText:
        if (choices_.OneIn(4)) return QuotedBytes();
        return std::string(
            choices_.Among({R"("a")", "this.text", R"("")", R"("a,b <é> ")", R"("12")", R"("m")",
                            R"("map.a")", R"("list.*.a")", R"("""r"aw""")", R"("\xff".bytes())", "content()",
                            "this.time", R"("%v %5.1f %q")"}));
      case Takes::kBool:
        return std::string(choices_.Among({"true", "false", "this.yes"}));
      case Takes::kArray:
        return std::string(choices_.Among({"this.list", "[3,1,2]", "[]", R"(["b","a","b"])", "this.rows",
                                           "this.rows.\"*\".a", "[[1],[2,3]]"}));
      case Takes::kObject:
        return std::string(
            choices_.Among({"this.map", "{}", R"({"a":1,"b":{"c":[2]}})", "this.rows.0", "this"}));
      case Takes::kTimestamp:
        return std::string(
            choices_.Among({"this.time", "1.5.timestamp()", "this.time.timestamp()", "1700000000", "now()"}));
      default:
        return std::string(
            choices_.Among({"1", "0", "2", "7", "2.5", "0.0", "(-1)", "(--3)", "this.int", "this.float",
                            "this.zero", "this.huge", "this.vast", "9223372036854775807", "9007199254740993",
                            "3.uint64()", "5.int8()", "0.1.float32()"}));
    }
  }

  std::string QuotedBytes() {
    std::string text = "\"";
    for (const char byte : choices_.Bytes(12))
      eval::AppendHex(static_cast<unsigned char>(byte), 2, text += "\\x");
    return text + '"';
  }

  std::string Operation(Takes type, int depth) {
    switch (type) {
      case Takes::kString:
      case Takes::kText:
        return Fill("(?+?)", type, depth);
      case Takes::kBool:
        if (choices_.OneIn(2))
          return Fill(choices_.Among({"(?&&?)", "(? ||\n?)", "(!?)", "(? || ? && ?)"}), type, depth);
        if (choices_.OneIn(2)) return Fill(choices_.Among({"(?==?)", "(?!=?)"}), Takes::kAny, depth);
        if (choices_.OneIn(2)) return Fill("(?==?)", AnyType(), kDeepest);
        type = choices_.OneIn(2) ? AnyType() : Takes::kNumber;
        return Fill(choices_.Among({"(?<?)", "(?<=?)", "(?>?)", "(?>=?)", "(?==?)"}), type, depth);
      case Takes::kArray:
        return Fill(choices_.Among({"[?]", "[ ?,?, ]", "[?,\n?,?]"}), Takes::kAny, depth);
      case Takes::kObject:
        return Fill(choices_.Among({R"({"a":?})", R"({ "b":?,"a":? })", "{(?):?}"}), Takes::kAny, depth);
      default:
        return Fill(choices_.Among({"(?+?)", "(? - ?)", "(?*?)", "(?/?)", "(?%?)", "(-?)", "(?+?*?|?)"}),
                    Takes::kNumber, depth);
    }
  }

  std::string Control(Takes type, int depth) {
    if (choices_.OneIn(3)) {
      const std::string head = Fill("(if ? ", Takes::kBool, depth);
      return head + Fill(choices_.Among({"{?} else {?})", "{?})", "{\n?} else if this.absent {?} else {?})"}),
                         type, depth);
    }
    if (choices_.OneIn(5)) {
      const std::string subject = Fill("(?).(", type, depth);
      return subject + Query(depth) + ')';
    }
    return Fill(choices_.Among({"(?|?)", "(?).or(?)", "(?).catch(?)", "(match ? {1=>?,\"a\"=>?,_=>?})",
                                "(match {this.yes=>?\n?=>?})", "(?).apply(\"m\")", "(?).apply(\"twice\")",
                                "(?).a", "(?).0"}),
                type, depth);
  }

  std::string Query(int depth) {
    std::string name = Compose("p{}", lambdas_);
    if (choices_.OneIn(2)) {
      const std::string_view body = choices_.Among(
          {"?", "? > 1", "?.a", "?.value", "?.tally + ?.value", "?.left < ?.right", "? != \"a\""});
      return name + " -> " + Fill(body, [&] { return name; });
    }
    if (choices_.OneIn(2)) return Expression(Takes::kAny, depth + 1);
    ++lambdas_;
    const std::string body = Expression(Takes::kAny, depth + 1);
    --lambdas_;
    return name + " -> " + body;
  }

  std::string Argument(const Builtin& row, Takes type, int depth) {
    if (type == Takes::kQuery) return Query(depth);
    std::vector<std::string_view> strings = StringsIn(row.example.mapping);
    for (const std::string_view text : StringsIn(row.example.input)) strings.push_back(text);
    const bool may_be_text = type == Takes::kString || type == Takes::kText || type == Takes::kAny;
    if (!may_be_text || strings.empty() || choices_.OneIn(2)) return Expression(type, depth + 1);
    return Compose("\"{}\"", strings[choices_.Below(strings.size())]);
  }

  std::string Call(const Builtin& row, int depth) {
    std::string text = row.form == Form::kMethod ? '(' + Argument(row, row.target, depth) + ")." : "";
    text.append(row.name).append(choices_.OneIn(128) ? "x(" : "(");
    const bool named = choices_.OneIn(row.is_variadic() ? 64 : 4);
    const std::size_t count = row.is_variadic() ? choices_.Below(4) : row.parameters().size();
    for (std::size_t index = 0; index < count; ++index) {
      const Parameter& parameter = row.parameter(index);
      if (choices_.OneIn(parameter.is_required() || row.is_variadic() ? 128 : 2)) break;
      if (named) text.append(parameter.name).append(":");
      text += Argument(row, parameter.takes, depth) + ',';
    }
    return text.append(choices_.OneIn(64) ? choices_.Among({"1", "low: 1", "value: 1"}) : "").append(")");
  }

  Choices& choices_;
  std::vector<const Builtin*> rows_;
  std::size_t lambdas_ = 0;
};

}  // namespace

std::string GenerateRunnableMapping(Choices& choices) { return RunnableMappingGenerator(choices).Mapping(); }

}  // namespace oxbow::fuzz
