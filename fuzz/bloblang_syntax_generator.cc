#include "fuzz/bloblang_syntax_generator.h"

#include "fuzz/program_generator.h"

namespace oxbow::fuzz {
namespace {

class SyntaxGenerator {
 public:
  explicit SyntaxGenerator(Choices& choices) : choices_(choices), rarity_(2U << choices.Below(5)) {}

  std::string Run() {
    Gap();
    if (choices_.OneIn(8)) {
      Expression(0);
    } else {
      do {
        Statement(0, true);
        LineBreak();
      } while (!choices_.exhausted());
    }
    Gap();
    return std::move(out_);
  }

 private:
  static constexpr int kDeepest = 5;

  void Pick(std::initializer_list<std::string_view> options) { out_ += choices_.Among(options); }
  void Blanks() { Pick({" ", "", "", "  ", "\t"}); }
  void SomeBlanks() { Pick({" ", " ", "  ", "\t"}); }

  void LineEnd() {
    Blanks();
    Pick({"", "", "", "", "# c", "#", "# é \"x\"  ", "# oxbow:fmt off", "# oxbow:fmt on"});
    Pick({"\n", "\n", "\n", "\r\n", "\n\n\n"});
  }

  void Gap() {
    while (choices_.OneIn(rarity_)) LineEnd();
    Blanks();
  }

  void LineBreak() {
    LineEnd();
    Gap();
  }

  void Name() { Pick({"a", "Name_2", "0", "true", "if", "else", R"("a.b")", R"("")"}); }

  void Statement(int depth, bool may_set_metadata) {
    const std::size_t choice = choices_.Below(depth < kDeepest ? 8 : 4);
    if (choice == 4 || choice == 5) return If(depth, true);
    if (choice == 6 && depth == 0) {
      Keyword("import");
      return Pick({R"("maps.blobl")"});
    }
    if (choice == 7 && depth == 0) {
      Keyword("map");
      Name();
      SomeBlanks();
      return Block(depth, false);
    }
    if (choice == 2 || (choice == 3 && may_set_metadata)) {
      Keyword(choice == 2 ? "let" : "meta");
      if (choice == 2 || !choices_.OneIn(4)) Name();
    } else {
      Pick({"root", "root", "this", "1", "null", "match", "from"});
      while (choices_.OneIn(2)) {
        out_ += '.';
        Name();
      }
    }
    Spaced("=");
    Expression(depth);
  }

  void Keyword(std::string_view word) {
    out_ += word;
    SomeBlanks();
  }

  void Spaced(std::string_view sign) {
    SomeBlanks();
    Keyword(sign);
  }

  void Block(int depth, bool may_set_metadata) {
    out_ += '{';
    Gap();
    for (std::size_t count = choices_.Below(4); count > 0; --count) {
      Statement(depth + 1, may_set_metadata);
      count > 1 ? LineBreak() : Gap();
    }
    out_ += '}';
  }

  void If(int depth, bool is_statement) {
    const auto body = [&] {
      Gap();
      is_statement ? Block(depth, true) : Enclosed('{', '}', depth);
    };
    for (std::string_view keyword = "if";; keyword = "else if") {
      Keyword(keyword);
      Expression(depth + 1);
      body();
      if (!choices_.OneIn(4)) break;
      Gap();
    }
    if (!choices_.OneIn(2)) return;
    Gap();
    out_ += "else";
    body();
  }

  void Match(int depth) {
    Keyword("match");
    const std::size_t count = choices_.Below(4);
    if (choices_.OneIn(2)) {
      Expression(depth + 1);
    } else if (count == 0) {
      LineEnd();
    }
    Gap();
    out_ += '{';
    Gap();
    for (std::size_t left = count; left > 0; --left) {
      choices_.OneIn(3) ? Pick({"_"}) : Expression(depth + 1);
      Blanks();
      out_ += "=>";
      Blanks();
      Expression(depth + 1);
      choices_.OneIn(2) ? Comma() : left > 1 ? LineBreak() : Gap();
    }
    out_ += '}';
  }

  void Expression(int depth) {
    Operand(depth);
    while (choices_.OneIn(4)) {
      Blanks();
      Pick({"+", "-", "*", "/", "%", "|", "&&", "||", "==", "!=", "<", "<=", ">", ">="});
      Gap();
      Operand(depth);
    }
  }

  void Operand(int depth) {
    if (choices_.OneIn(8)) {
      if (out_.ends_with('-')) out_ += ' ';
      out_ += '-';
      Gap();
      if (choices_.OneIn(4)) return Pick({"-1", "!-2.5"});
    }
    if (choices_.OneIn(8)) Pick({"!", "! "});
    Primary(depth);
    while (choices_.OneIn(3)) {
      out_ += '.';
      Gap();
      const std::size_t choice = choices_.Below(depth < kDeepest ? 4 : 2);
      if (choice < 2) Pick({"a", "B", "0", "15", "null", R"("*")"});
      if (choice == 2) Call(depth);
      if (choice == 3) Enclosed('(', ')', depth);
    }
  }

  void Primary(int depth) {
    switch (choices_.Below(depth < kDeepest ? 12 : 4)) {
      case 0:
      case 1:
        return Pick(
            {"this", "root", "a", "_", "$v", "$1", "@", "@k", R"(@"a b")", "(if)", "(let)", "[match]"});
      case 2:
        return Pick({"1", "007", "2.50", "true", "false", "null", "9223372036854775807"});
      case 3:
        return Pick({R"("s")", R"("é\n\x41\" # ")", R"("""raw " \d""")", "\"\"\"a \r\n\t b\n\"\"\""});
      case 4:
        return Enclosed('(', ')', depth);
      case 5:
        return List('[', ']', depth);
      case 6:
        return List('{', '}', depth);
      case 7:
        return If(depth, false);
      case 8:
        return Match(depth);
      case 9:
        Pick({"x", "_", "true", "1"});
        Spaced("->");
        return Expression(depth + 1);
      default:
        return Call(depth);
    }
  }

  void Call(int depth) {
    Pick({"map_each", "f", "or", "uuid_v4"});
    List('(', ')', depth);
  }

  void Enclosed(char opener, char closer, int depth) {
    out_ += opener;
    Gap();
    Expression(depth + 1);
    Gap();
    out_ += closer;
  }

  void Comma() {
    Blanks();
    out_ += ',';
    Gap();
  }

  void List(char opener, char closer, int depth) {
    out_ += opener;
    Gap();
    for (std::size_t count = choices_.Below(4); count > 0; --count) {
      if (opener == '{') {
        choices_.OneIn(4) ? Enclosed('(', ')', depth) : Pick({R"("k")", "k", "$k", "if:1,match:2,k"});
        Blanks();
        out_ += ':';
        Gap();
      } else if (opener == '(' && choices_.OneIn(4)) {
        Pick({"name:", "1:"});
        Blanks();
      }
      Expression(depth + 1);
      count > 1 || choices_.OneIn(3) ? Comma() : Gap();
    }
    out_ += closer;
  }

  Choices& choices_;
  std::size_t rarity_;  // Of comments and line breaks.
  std::string out_;
};

}  // namespace

std::string GenerateBloblangSyntax(Choices& choices) { return SyntaxGenerator(choices).Run(); }

std::string DamageBloblang(std::string text, Choices& choices) {
  if (choices.OneIn(2)) return Damage(std::move(text), choices);
  const std::size_t high = choices.Below(256);
  const std::size_t at = (high * 256 + choices.Below(256)) % (text.size() + 1);
  return text.replace(at, choices.Below(3),
                      choices.Among({"",     " ",     "\n",     "->",    "=>",  "$",      "@",     "!",
                                     "//",   "[0]",   R"(""")", " and ", "if ", " else ", "elif ", "match ",
                                     "let ", "meta ", "map ",   "1e3",   "é",   "+=",     "?."}));
}

}  // namespace oxbow::fuzz
