#include "fuzz/template_generator.h"

#include <functional>

namespace oxbow::fuzz {
namespace {

using syntax::Dialect;

class TemplateWriter {
 public:
  TemplateWriter(Choices& choices, Dialect dialect) : choices_(choices), dialect_(dialect) {}

  std::string Run() {
    do {
      Some([&] { Component(); }, true);
    } while (!choices_.exhausted());
    return text_;
  }

 private:
  using Part = std::function<void()>;

  void Add(std::string_view text) { text_ += text; }
  void Space() { Add(choices_.Among({" ", "", "   ", "\t"})); }
  void Break() { Add(choices_.Among({"\n", "\n  ", "\n\n\n\t", " \n", " // note\n", "\r\n"})); }

  void Tag(bool is_control, std::string_view inside) {
    if (dialect_ == Dialect::kEnvsubst) return Add("${" + std::string(inside) + '}');
    const bool is_terraform = dialect_ == Dialect::kTerraform;
    const bool has_percent = is_control && dialect_ == Dialect::kJinja;
    const std::string_view trim = is_terraform ? "~" : "-";
    if (text_.ends_with('{')) Add(" ");
    Add(is_terraform ? (is_control ? "%{" : "${") : has_percent ? "{%" : "{{");
    Add(choices_.OneIn(4) ? trim : "");
    Add(' ' + std::string(inside) + ' ');
    Add(choices_.OneIn(6) ? trim : "");
    Add(is_terraform ? "}" : has_percent ? "%}" : "}}");
  }

  // `part`, perhaps in a loop or in branches.
  void Some(const Part& part, bool has_lines, bool may_repeat = true) {
    if (dialect_ == Dialect::kEnvsubst || depth_ > 4 || !choices_.OneIn(3)) return part();
    const bool loops = may_repeat && choices_.OneIn(4);
    const auto control = [&](std::string_view inside) {
      Tag(true, inside);
      has_lines ? Break() : Space();
    };
    ++depth_;
    control(!loops ? "if x" : dialect_ == Dialect::kGo ? "range x" : "for x in y");
    Some(part, has_lines, may_repeat);
    if (!loops && choices_.OneIn(2)) {
      control("else");
      Some(part, has_lines, may_repeat);
    }
    control(dialect_ == Dialect::kGo ? "end" : loops ? "endfor" : "endif");
    --depth_;
  }

  void String() {
    if (choices_.OneIn(3)) return Tag(false, "value");
    const std::string_view quote = choices_.Among({"\"", "`"});
    Add(quote);
    Add(choices_.Among({"a", "a  b", "//"}));
    if (choices_.OneIn(2)) Some([&] { Tag(false, "word"); }, false);
    Add(quote);
  }

  void List(std::string_view brackets, std::string_view hole, const Part& item) {
    const bool has_lines = choices_.OneIn(2);
    Add(brackets.substr(0, 1));
    if (has_lines) Break();
    for (std::size_t count = choices_.Below(4); count > 0; --count) {
      Some(
          [&] {
            if (has_lines && choices_.OneIn(5)) {
              Tag(false, hole);
            } else {
              item();
              Add(",");
            }
            has_lines ? Break() : Space();
          },
          has_lines);
    }
    Add(brackets.substr(1));
  }

  void Assign(std::string_view name, const Part& value) {
    Add(name);
    Space();
    Add("=");
    Space();
    value();
  }

  void Attribute(std::string_view name, const Part& value) {
    Some(
        [&] {
          Assign(name, value);
          Break();
        },
        true, false);
  }

  void Rule() {
    if (choices_.OneIn(5)) {
      Tag(false, "rules");
    } else if (choices_.OneIn(4)) {
      Add("rule { ");
      Assign("target_label", [&] { Tag(false, "value"); });
      Add(" }");
    } else {
      Add("rule {");
      Break();
      Add("target_label = \"t\"\n");
      Attribute("source_labels", [&] { List("[]", "items", [&] { String(); }); });
      Attribute("separator", [&] { Some([&] { String(); }, false, false); });
      Add("}");
    }
    Break();
  }

  void Component() {
    Add("discovery.relabel ");
    if (choices_.OneIn(4)) {
      Tag(false, "value");
    } else {
      Add("\"c" + std::to_string(++labels_));
      if (choices_.OneIn(2)) Tag(false, "word");
      Add("\"");
    }
    Add(" {");
    Break();
    Attribute("targets", [&] {
      List("[]", "items", [&] {
        List("{}", "fields", [&] { Assign("key" + std::to_string(++labels_), [&] { String(); }); });
      });
    });
    for (std::size_t count = choices_.Below(3); count > 0; --count) Some([&] { Rule(); }, true);
    Add("}");
    Break();
  }

  Choices& choices_;
  Dialect dialect_;
  std::string text_;
  int depth_ = 0;
  int labels_ = 0;
};

}  // namespace

std::string GenerateTemplate(Choices& choices, Dialect dialect) {
  return TemplateWriter(choices, dialect).Run();
}

}  // namespace oxbow::fuzz
