// The cases of tests/data/lsp. A file's name, up to any `-`, is the request. `‸` is the cursor, or either end
// of a selection.
// `+++ PATH` starts a file: the first is open, the others are on the disk. Without it, the text is /a.alloy.
#include <algorithm>

#include "fuzz/properties/editor.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "tests/support/cases.h"
#include "tools/lsp/uri.h"
#include "workspace/line_matching.h"

namespace oxbow::lsp {
namespace {

using properties::Editor;
using syntax::Range;

constexpr std::string_view kCursor = "‸";
constexpr std::size_t kMostCompletionsShown = 12;

// Plays one case, and words the answer.
class Scene {
 public:
  Scene(const std::string& input, Encoding encoding) {
    std::string path = "/a.alloy";
    const std::string text = input + '\n';
    for (const std::string_view line : workspace::SplitLines(text)) {
      if (line.starts_with("+++ ")) path = line.substr(4, line.size() - 5);
      if (path_.empty()) path_ = path;
      if (!line.starts_with("+++ ")) editor_.disk().files[path] += line;
    }
    std::string open = editor_.disk().files.extract(path_).mapped();
    const std::size_t start = std::min(open.find(kCursor), open.size());
    open.erase(start, kCursor.size());
    const std::size_t end = open.find(kCursor);
    if (end != std::string::npos) open.erase(end, kCursor.size());
    selection_ = Range::At(start, end != std::string::npos ? end - start : 0);
    legend_ = editor_.Start(encoding)["capabilities"]["semanticTokensProvider"]["legend"];
    editor_.Open(path_, open);
  }

  std::string Answer(const std::string& method, const std::string& new_name) {
    if (method == "diagnostics") return Diagnostics();
    if (method == "symbol") return Found(new_name);
    const Json response =
        editor_.AskAt(method == "semanticTokens" ? method + "/full" : method, path_, selection_, new_name);
    const Json result = response["result"];
    if (response.Has("error")) return Compose("error: {}", response["error"]["message"].text());
    if (result.is_null()) return "nothing";
    if (method == "completion") return Completions(result["items"].items());
    if (method == "hover")
      return Compose("{}\n{}", Place(path_, result["range"]), result["contents"]["value"].text());
    if (method == "signatureHelp") return Signature(result);
    if (method == "rename") return Rewritten(result);
    if (method == "semanticTokens") return Tokens(result);
    if (method == "documentSymbol") return Symbols(result, "");
    if (method.ends_with("ormatting"))
      return Compose("{} edits\n{}", result.items().size(), editor_.WithEdits(path_, result));
    std::string out;
    for (const Json& item : result.items()) {
      out += item.Has("title")    ? Compose("* {}\n{}", item["title"].text(), Rewritten(item["edit"]))
             : item.Has("target") ? Compose("{} -> {}\n", Place(path_, item["range"]), item["target"].text())
             : item.Has("uri")    ? Place(*PathOfUri(item["uri"].text()), item["range"]) + '\n'
                                  : item.Dump() + '\n';
    }
    return out;
  }

 private:
  std::string Place(const std::string& path, const Json& range) const {
    const Range found = editor_.RangeOf(path, range);
    const std::string_view text = editor_.TextOf(path);
    const syntax::Position start = syntax::LineIndex(text).PositionOf(found.start);
    return Compose("{}:{}:{} [{}]", path, start.line, start.column, text.substr(found.start, found.size()));
  }

  std::string Diagnostics() {
    std::string out;
    for (const Json& item : editor_.DiagnosticsOf(path_).items()) {
      out += Compose("{} {} {}{}: {}\n", Place(path_, item["range"]),
                     item.CountOf("severity") == 1 ? "error" : "warning", item["code"].text(),
                     item.Has("tags") ? " tags" + item["tags"].Dump() : "", item["message"].text());
      for (const Json& related : item["relatedInformation"].items()) {
        const Json location = related["location"];
        out += Compose("  see {}\n", Place(*PathOfUri(location["uri"].text()), location["range"]));
      }
    }
    return out;
  }

  // Those that start with what has been typed, in the order that an editor lists them.
  std::string Completions(std::vector<Json> items) const {
    if (items.empty()) return "none";
    const Range replaced = editor_.RangeOf(path_, items.front()["textEdit"]["range"]);
    const std::string typed = editor_.TextOf(path_).substr(replaced.start, selection_.start - replaced.start);
    std::string out = "replaces " + Place(path_, items.front()["textEdit"]["range"]);
    std::erase_if(items, [&](const Json& item) { return !item["label"].text().starts_with(typed); });
    std::ranges::sort(items, {}, [](const Json& item) { return item["sortText"].text(); });
    for (const Json& item : std::span(items).first(std::min(items.size(), kMostCompletionsShown)))
      out += Compose("\n* {}", item["textEdit"]["newText"].text());
    return items.size() > kMostCompletionsShown ? out + "\nand more" : out;
  }

  // With the active parameter marked.
  static std::string Signature(const Json& help) {
    const Json signature = help["signatures"].items().at(0);
    std::string label(signature["label"].text());
    const std::vector<Json> parameters = signature["parameters"].items();
    if (help.CountOf("activeParameter") >= parameters.size()) return label;
    const std::vector<Json> ends = parameters[help.CountOf("activeParameter")]["label"].items();
    return label.insert(std::stoul(ends.at(1).Dump()), "»").insert(std::stoul(ends.at(0).Dump()), "«");
  }

  std::string Found(const std::string& query) {
    std::string out;
    for (const Json& symbol :
         editor_.Ask("workspace/symbol", Json::Object({{"query", query}}))["result"].items()) {
      const Json location = symbol["location"];
      out += Compose("{} {}{}\n", symbol["name"].text(),
                     Place(*PathOfUri(location["uri"].text()), location["range"]),
                     symbol.Has("containerName") ? Compose(" in {}", symbol["containerName"].text()) : "");
    }
    return out;
  }

  std::string Rewritten(const Json& edit) const {
    std::string out;
    for (const auto& [path, text] : editor_.WithWorkspaceEdit(edit)) out += Compose("+++ {}\n{}", path, text);
    return out;
  }

  std::string Tokens(const Json& result) const {
    std::string out;
    for (const Editor::Token& token : editor_.TokensOf(path_, result)) {
      out += Compose("[{}] {}", editor_.TextOf(path_).substr(token.range.start, token.range.size()),
                     legend_["tokenTypes"].items().at(token.type).text());
      std::uint32_t bit = 1;
      for (const Json& modifier : legend_["tokenModifiers"].items()) {
        if ((token.modifiers & std::exchange(bit, bit * 2)) != 0) (out += ' ') += modifier.text();
      }
      out += '\n';
    }
    return out;
  }

  std::string Symbols(const Json& symbols, const std::string& indent) const {
    std::string out;
    for (const Json& symbol : symbols.items()) {
      out += Compose("{}{} ({}) {}\n", indent, symbol["name"].text(), symbol.CountOf("kind"),
                     Place(path_, symbol["selectionRange"]));
      out += Symbols(symbol["children"], indent + "  ");
    }
    return out;
  }

  Editor editor_;
  std::string path_;
  Range selection_;
  Json legend_;
};

class LspFileTest : public testing::TestWithParam<test::FileCase> {};

TEST_P(LspFileTest, AnswersAlikeInEachEncoding) {
  const test::FileCase& test = GetParam();
  const std::size_t stem = test.file.rfind('/') + 1;
  const std::string method = test.file.substr(stem, test.file.find_first_of("-.", stem) - stem);
  // A case of `rename` may end its name with `to NAME`, and one of `symbol` with its query.
  const std::size_t to = test.name.rfind(" to ");
  const std::string new_name = to != std::string::npos ? test.name.substr(to + 4) : "renamed";

  std::string answer = Scene(test.input, Encoding::kUtf16).Answer(method, new_name);
  EXPECT_EQ(Scene(test.input, Encoding::kUtf8).Answer(method, new_name), answer);
  if (answer.ends_with('\n')) answer.pop_back();
  test::ExpectSections(test, {{"answer", answer}});
}

INSTANTIATE_TEST_SUITE_P(Lsp, LspFileTest, testing::ValuesIn(test::LoadCases("lsp")), test::CaseName);

}  // namespace
}  // namespace oxbow::lsp
