#include "fuzz/expression_generator.h"

#include "eval/alloy/library/library.h"
#include "eval/alloy/print.h"

namespace oxbow::fuzz {
namespace {

using eval::alloy::TypeSketch;
using Kind = eval::Type::Kind;

// Each choice is made in a statement of its own, as operands of `+` may be evaluated in any order.
class Generator {
 public:
  explicit Generator(Choices& choices) : choices_(choices) {}

  std::string Run() {
    const std::string_view holder = choices_.Among({"", "", "", "declare", "foreach"});
    if (holder == "declare") out_ += "declare \"m\" {\nargument \"v\" { }\nexport \"e\" {\n";
    if (holder == "foreach") {
      out_ += "foreach \"f\" {\nvar = \"v\"\ncollection = ";
      Value({Kind::kList}, 1);
      out_ += "\ntemplate {\n";
    }
    variable_ = holder == "declare" ? "argument.v.value" : holder == "foreach" ? "v" : "unknown.any";
    Attribute("value");
    if (!holder.empty()) out_ += "}\n}\n";
    if (holder == "declare") {
      out_ += "m \"i\" {\n";
      variable_ = "null";
      Attribute("v");
      out_ += "}\nresult = m.i.e\n";
    }
    return std::move(out_);
  }

 private:
  static constexpr int kDeepest = 5;

  void Attribute(std::string_view name) {
    out_.append(name).append(" = ");
    Value({}, 0);
    out_ += '\n';
  }

  void Value(TypeSketch type, int depth) {
    constexpr Kind kKinds[] = {Kind::kNumber, Kind::kString, Kind::kBool,
                               Kind::kList,   Kind::kMap,    Kind::kSecret};
    if (type.kind == Kind::kAny || choices_.OneIn(24)) type = {kKinds[choices_.Below(std::size(kKinds))]};
    switch (depth >= kDeepest ? 0 : choices_.Below(8)) {
      case 3:
      case 4:
        return Operation(type, depth + 1);
      case 5:
      case 6:
        return Call(type, depth + 1);
      case 7:
        return Access(type, depth + 1);
      default:
        return Literal(type, depth + 1);
    }
  }

  void Literal(TypeSketch type, int depth) {
    if (choices_.OneIn(12)) {
      out_ += choices_.Among({variable_, "null", "target", "receiver", "string.trim", "optional", "flagged",
                              "unknown.any", "unknown.string", "unknown.number", "unknown.bool",
                              "unknown.secret", "unknown.optional_secret", "unknown.targets",
                              "unknown.strings", "unknown.map", "unknown.receiver"});
    } else if (type.kind == Kind::kList || type.kind == Kind::kMap) {
      Collection(type, depth);
    } else if (type.kind == Kind::kSecret) {
      out_ += "secret";
    } else if (type.kind == Kind::kBool) {
      out_ += choices_.Among({"true", "false"});
    } else if (type.kind != Kind::kString) {
      out_ += choices_.Among({"1", "0", "2", "7", "010", "09", "2.5", "0.0", "1e21", "1e-7", "1e308",
                              "9007199254740993", "9223372036854775807", "18446744073709551615"});
    } else if (choices_.OneIn(3)) {
      out_ += eval::alloy::Quote(choices_.Bytes(12));
    } else {
      out_ += choices_.Among({R"("a")", R"("")", R"("k")", R"(" é,İ ")", R"("%v %5d %q")", R"("%[2]*.3x|%s")",
                              R"("$..k[*]")", R"(`{"k": [1, 2.5, "s", null]}`)", "`k: &x [1, a]\r\nj: *x`",
                              R"("YQ==")", R"("a%20b")", R"("1h30m")", R"("-12")", R"("\xff\u00e9")",
                              R"("/a/../b")", "secret"});
    }
  }

  void Collection(TypeSketch type, int depth) {
    out_ += type.kind == Kind::kList ? '[' : '{';
    for (std::size_t count = depth > kDeepest ? 0 : choices_.Below(4); count > 0; --count) {
      out_ += choices_.Among({"", " ", "\n", " /* c */ "});
      if (type.kind == Kind::kMap)
        out_.append(choices_.Among({"k", "a", "items", R"("a.b")", "`k`", R"("\n")", R"("$expr")"}))
            .append("=");
      Value({type.element}, depth);
      out_ += ',';
    }
    out_ += type.kind == Kind::kList ? ']' : '}';
  }

  void Operation(TypeSketch type, int depth) {
    const bool is_text = type.kind == Kind::kString || type.kind == Kind::kSecret;
    if (type.kind == Kind::kList || type.kind == Kind::kMap) return Literal(type, depth);
    const bool compares = type.kind == Kind::kBool && choices_.OneIn(2);
    const TypeSketch operand = compares ? TypeSketch{choices_.OneIn(2) ? Kind::kString : Kind::kAny} : type;
    out_ += '(';
    if (!is_text && !compares && choices_.OneIn(4)) out_ += type.kind == Kind::kBool ? '!' : '-';
    Value(operand, depth);
    do {
      out_ += is_text                    ? " + "
              : compares                 ? choices_.Among({" == ", " != ", " < ", " <= ", " > ", " >= "})
              : type.kind == Kind::kBool ? choices_.Among({" && ", " || "})
                                         : choices_.Among({" + ", " - ", " * ", " / ", " % ", " ^\n"});
      Value(operand, depth);
    } while (!compares && choices_.OneIn(3));
    out_ += ')';
  }

  void Call(TypeSketch type, int depth) {
    const std::span<const eval::alloy::Builtin> all = eval::alloy::AllBuiltins();
    const eval::alloy::Builtin& builtin = all[choices_.Below(all.size())];
    if (builtin.result.kind != type.kind && builtin.result.kind != Kind::kAny && depth > 1)
      return Literal(type, depth);
    out_ += !builtin.alias.empty() && choices_.OneIn(8) ? builtin.alias : builtin.name;
    if (builtin.is_constant) return;
    out_ += '(';
    for (const eval::alloy::Parameter& parameter : builtin.parameters()) {
      const bool is_one = parameter.count == eval::alloy::Parameter::Count::kOne && !choices_.OneIn(32);
      for (std::size_t count = is_one ? 1 : choices_.Below(4); count > 0; --count) {
        Value(parameter.type, depth);
        out_ += ',';
      }
    }
    out_ += ')';
  }

  void Access(TypeSketch type, int depth) {
    const bool is_list = choices_.OneIn(2);
    out_ += '(';
    Value({is_list ? Kind::kList : Kind::kMap, type.kind}, depth);
    if (!is_list && choices_.OneIn(2)) {
      out_ += ").k";
      return;
    }
    out_ += ")[";
    Value({is_list ? Kind::kNumber : Kind::kString}, depth);
    out_ += ']';
  }

  Choices& choices_;
  std::string_view variable_ = "null";
  std::string out_;
};

}  // namespace

std::string GenerateConfig(Choices& choices) { return Generator(choices).Run(); }

}  // namespace oxbow::fuzz
