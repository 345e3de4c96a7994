#include "fuzz/program_generator.h"

namespace oxbow::fuzz {
namespace {

class ProgramGenerator {
 public:
  explicit ProgramGenerator(Choices& choices) : choices_(choices), rarity_(2U << choices.Below(5)) {}

  std::string Run() {
    if (choices_.OneIn(16)) out_ = "\xEF\xBB\xBF";
    Gap(true);
    while (!choices_.exhausted()) {
      Statement(0);
      LineEnd();
    }
    return std::move(out_);
  }

 private:
  static constexpr int kDeepest = 5;

  void Emit(std::string_view token, bool may_break_after) {
    out_ += token;
    Gap(may_break_after);
  }

  // A line break is harmless only where it cannot be taken for the end of a statement.
  void Gap(bool may_break) {
    out_ += choices_.Among({" ", "", "", "  ", "\t"});
    while (choices_.OneIn(rarity_)) {
      if (out_.ends_with('/')) out_ += ' ';
      if (may_break && !choices_.OneIn(3)) {
        LineEnd();
      } else {
        out_ += choices_.Among({"/* c */", "/**/ ", "/* é // */", " /* a longer one */ "});
      }
    }
  }

  void LineEnd() {
    if (choices_.OneIn(rarity_)) {
      out_ += choices_.Among({"// c", " // 名 /* ", " //", " // space ", "/* two\n\tlines */",
                              "/* x\r\n*\r/ y */", "\n// oxbow:fmt off", "\n// oxbow:fmt on"});
    }
    out_ += choices_.Among({"\n", "\n", "\n  ", "\n\n", "\n\t", "\r\n", "\n\n\n"});
  }

  void Name() {
    out_ += choices_.Among(
        {"a", "url", "forward_to", "_x1", "名前", "e5", "nullable", "a_rather_long_name_for_a_setting_x"});
  }

  void Statement(int depth) {
    Name();
    if (depth == kDeepest || !choices_.OneIn(3)) {
      Gap(false);
      Emit("=", true);
      Expression(depth);
      return;
    }
    for (Gap(false); choices_.OneIn(3); Gap(false)) {
      Emit(".", true);
      Name();
    }
    if (choices_.OneIn(2)) Emit(choices_.Among({R"("main")", R"("é")", R"("")"}), false);
    Emit("{", true);
    for (std::size_t count = choices_.Below(5); count > 0; --count) {
      Statement(depth + 1);
      if (count > 1 || !choices_.OneIn(4)) LineEnd();
    }
    Emit("}", false);
  }

  void Expression(int depth) {
    for (Operand(depth); choices_.OneIn(8); Operand(depth)) {
      Emit(choices_.Among({"+", "-", "*", " /", "%", "^", "==", "!=", "<", "<=", ">", ">=", "&&", "||"}),
           true);
    }
  }

  void Operand(int depth) {
    while (choices_.OneIn(16)) Emit(choices_.Among({"-", "!"}), true);
    switch (choices_.Below(depth == kDeepest ? 3 : 6)) {
      case 0:
        Emit(choices_.Among({"1 ", "007 ", "1.5", "2e3", "1. ", " .5", "true", "false", "null"}), false);
        break;
      case 1:
        Emit(choices_.Among({R"("s")", R"("")", R"("\n\"\x41\u00e9")", "\"a\tb \"", R"("// 名")", "`raw`",
                             "`a \n\tb\r\n`", "`\n}\n\nx\n\t\tlong last line`"}),
             false);
        break;
      case 2:
        Name();
        Gap(false);
        break;
      case 3:
        List("[", "]", depth);
        break;
      case 4:
        List("{", "}", depth);
        break;
      default:
        Enclosed("(", ")", depth);
    }
    while (depth < kDeepest && choices_.OneIn(5)) Suffix(depth);
  }

  void Suffix(int depth) {
    if (choices_.OneIn(2)) {
      List("(", ")", depth);
    } else if (choices_.OneIn(3)) {
      Enclosed("[", "]", depth);
    } else {
      Emit(".", true);
      Name();
      Gap(false);
    }
  }

  void Enclosed(std::string_view opener, std::string_view closer, int depth) {
    Emit(opener, true);
    Expression(depth + 1);
    Emit(closer, false);
  }

  void List(std::string_view opener, std::string_view closer, int depth) {
    const bool one_a_line = choices_.OneIn(3);
    Emit(opener, true);
    for (std::size_t count = choices_.Below(4); count > 0; --count) {
      if (one_a_line) LineEnd();
      if (opener == "{") {
        Emit(choices_.Among({"k", "long_key", R"("a.b")", R"("\\")", "`raw key`", "`\"`", "``", "`a\nb`"}),
             false);
        Emit("=", true);
      }
      Expression(depth + 1);
      if (count > 1 || one_a_line || choices_.OneIn(2)) Emit(",", true);
    }
    if (one_a_line) LineEnd();
    Emit(closer, false);
  }

  Choices& choices_;
  std::size_t rarity_;  // Of comments and line breaks.
  std::string out_;
};

}  // namespace

std::string GenerateProgram(Choices& choices) { return ProgramGenerator(choices).Run(); }

std::string Damage(std::string text, Choices& choices) {
  for (std::size_t count = 1 + choices.Below(3); count > 0; --count) {
    const std::size_t high = choices.Below(256);
    const std::size_t at = (high * 256 + choices.Below(256)) % (text.size() + 1);
    const std::size_t dropped = choices.Below(3);
    text.replace(at, dropped,
                 choices.Among({"",   "",   "",   "{", "}",  "[",  "]",    "(", ")",  ",",      "=",
                                ":",  "\"", "`",  "'", "\n", "\\", "#",    ";", ".",  "-",      "/*",
                                "{{", "${", "<<", "“", "5s", "\r", "\xFF", "?", " x", "\u00A0", "\\'"}));
  }
  return text;
}

}  // namespace oxbow::fuzz
