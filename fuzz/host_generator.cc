#include "fuzz/host_generator.h"

#include "fuzz/program_generator.h"
#include "workspace/line_matching.h"

namespace oxbow::fuzz {
namespace {

std::string WithMargin(std::string_view text, std::string_view margin) {
  std::string out;
  for (const std::string_view line : workspace::SplitLines(text)) out.append(margin).append(line);
  return out.ends_with('\n') ? out : out + '\n';
}

std::string WithEach(std::string_view text, char byte, std::string_view replacement) {
  std::string out;
  for (const char next : text) out += next == byte ? replacement : std::string_view(&next, 1);
  return out;
}

std::string HostedMapping(Choices& choices) {
  std::string text;
  do {
    text += text.empty() ? "" : "\n";
    text += choices.Among({"root  = this", "root.a  =  \"é\"+this.b", R"(root = {"a":1})", "this.a>1",
                           "let x = [1,2 ]", "root = \"\"\"a\n  b\n\n\"\"\"", "# it's",
                           "root = if a{1}else{\n2}", "root = ${A}", ""});
  } while (choices.OneIn(2));
  return text;
}

std::string HostedConfig(Choices& choices) {
  if (choices.OneIn(3)) return GenerateProgram(choices);
  return std::string(
      choices.Among({"a=1", "a {\nb=`x\n  y\n\n`\n}", "a = [\n\"é\"\n]", "a = {{ .b }}", "\n\n// c\n\n"}));
}

std::string HostedScalar(Choices& choices, std::string_view text, const std::string& margin) {
  std::string out(choices.Among({" ", " ", " &a ", " !!str ", " &b # c\n      "}));
  switch (choices.Below(6)) {
    case 1:
      return out + WithMargin(text, margin + ' ');
    case 2:
      return out + '\'' + WithEach(WithEach(text, '\'', "''"), '\n', "\n\n " + margin) + "'\n";
    case 3: {
      const std::string quoted =
          WithEach(WithEach(text, '\\', "\\\\"), '"', choices.Among({"\\\"", "\\x22", "\\u0022"}));
      return out + '"' + WithEach(quoted, '\n', choices.Among({"\\n", "\\n\\\n      "})) + "\" # d\n";
    }
    default:
      out += choices.Among({"|", "|-", "|+", "|2", "|-2", "|2+", ">", "| # e"});
      out += '\n' + WithMargin(text, margin + std::string(2 + choices.Below(3), ' '));
      return out.append(choices.Among({"", "\n", " \n\n", "# f\n"}));
  }
}

std::string HostedField(Choices& choices) {
  const bool in_list = choices.OneIn(3);
  std::string out(choices.Among({"pipeline:\n", "é:\n", "---\ninput:\n", "configMap:\n"}));
  out += choices.OneIn(5) ? "  # oxbow: alloy\n" : "";
  out += in_list ? "  - " : "  ";
  const bool is_mapping = choices.OneIn(2);
  out += is_mapping ? choices.Among({"mapping:", "check:"})
                    : choices.Among({"a.alloy:", "content:", "extraConfig:"});
  const std::string text = is_mapping ? HostedMapping(choices) : HostedConfig(choices);
  return out + HostedScalar(choices, text, in_list ? "    " : "  ");
}

std::string HostedFence(Choices& choices) {
  constexpr std::string_view kMargins[][2] = {{"", ""},   {"  ", "  "}, {"- ", "  "},       {"> ", "> "},
                                              {">", ">"}, {"  ", " "},  {"> 1. ", ">    "}, {"-\n\t", "\t"}};
  const auto& [first, rest] = kMargins[choices.Below(std::size(kMargins))];
  const std::string fence(choices.Among({"```", "~~~", "````"}));
  const bool is_mapping = choices.OneIn(3);
  const std::string text = is_mapping ? HostedMapping(choices) : HostedConfig(choices);
  return std::string(first) + fence + (is_mapping ? "bloblang\n" : "alloy\n") + WithMargin(text, rest) +
         WithMargin(fence, rest) + std::string(choices.Among({"\n", "text\n\n", "<!--\n"}));
}

}  // namespace

std::string GenerateHost(Choices& choices) {
  const bool is_markdown = choices.OneIn(3);
  const bool has_crlf = choices.OneIn(4);
  const bool ends_line = !choices.OneIn(4);
  std::string host = choices.OneIn(6) ? "\xEF\xBB\xBF" : "";
  do host += is_markdown ? HostedFence(choices) : HostedField(choices);
  while (choices.OneIn(2));
  if (!ends_line) host.pop_back();
  return has_crlf ? WithEach(host, '\n', "\r\n") : host;
}

}  // namespace oxbow::fuzz
