#include "fuzz/properties/serving.h"

#include <algorithm>

#include "fuzz/choices.h"
#include "fuzz/expression_generator.h"
#include "fuzz/program_generator.h"
#include "fuzz/properties/editor.h"
#include "fuzz/properties/violation.h"
#include "ide/alloy/mend.h"
#include "model/file.h"
#include "syntax/alloy/parse.h"
#include "syntax/parse.h"
#include "syntax/unicode.h"
#include "tools/lsp/uri.h"
#include "workspace/document.h"
#include "workspace/line_matching.h"

namespace oxbow::properties {
namespace {

using fuzz::Choices;
using lsp::Json;
using syntax::Range;

constexpr std::string_view kServedModule = R"(declare "pair" {
  argument "key" { comment = "😀" }
  export "out" { value = argument.key.value }
}
)";

constexpr std::string_view kServedConfig = R"(import.file "lib" { filename = "/lib/m.alloy" }
lib.pair "p" { key = "é" }
foreach "f" {
  collection = [lib.pair.p.out]
  var = "each"
  template {
    loki.process "x" {
      forward_to = array.concat([loki.write.w.receiver], each)
      stage.json { expressions = {a = sys.env("A")} }
    }
  }
}
)";

constexpr std::string_view kServedMaps = "# é\nmap n { root = this.apply(\"m\") }\n";

// It has something for each action.
constexpr std::string_view kServedFlaws = R"(loki.source.file "f" { }
loki.relabel "r" { // é
	forward_to = [loki.echo.e.receiver]
}

otelcol.auth.basic "b" {
	username = "u" // 😀
	password = "p"
}

otelcol.receiver.kafka "k" {
	logs { topic = `a
b` }
}
)";

constexpr std::string_view kServedMapping = R"(import "lib/n.blobl"
map m { root.a = this.b.map_each(e -> e.slice(low: 1)) }
let v = @k # é
meta k = match this.a { "😀" => $v.apply("m"), _ => if true { var("v").apply("n") } else { now() } }
)";

std::string WithPrefixOnLines(std::string_view prefix, std::string_view text) {
  std::string lines(prefix);
  for (const char byte : text) (lines += byte) += byte == '\n' ? prefix : "";
  return lines + '\n';
}

// An editor holds only text.
std::string AsValidText(std::string_view bytes) {
  return std::string(Json::Parse(Json(bytes).Dump()).text());
}

class Session {
 public:
  Session(Choices& choices, std::string path, std::string_view text)
      : choices_(choices), path_(std::move(path)) {
    editor_.disk().files = {{"/lib/m.alloy", std::string(kServedModule)},
                            {"/lib/n.blobl", std::string(kServedMaps)},
                            {"/w.alloy", "loki.write \"w\" {}\n"}};
    const auto encoding = static_cast<lsp::Encoding>(choices.Below(3));
    editor_.Start(encoding, !choices.OneIn(3));
    editor_.Open(path_, AsValidText(text));
  }

  void Run() {
    for (int step = 0; step < 4 && !choices_.exhausted(); ++step) {
      const std::uint32_t start = ChoosePlace(choices_.Below(256) * text().size() / 255);
      const Range selection{start, ChoosePlace(start + (choices_.OneIn(2) ? choices_.Below(40) : 0))};
      if (step % 2 == 0) {
        AskAbout(selection);
      } else {
        editor_.Type(
            path_, selection,
            choices_.Among({"", ".", "\n", "\r", "\r\n", "{", "}", "[", "(", "\"", " = ", "😀", "$", "x"}));
      }
    }
    AskAboutAll();
  }

 private:
  const std::string& text() const { return editor_.TextOf(path_); }

  std::uint32_t ChoosePlace(std::size_t near) const {
    std::size_t place = std::min(near, text().size());
    while (place > 0 &&
           (syntax::IsContinuationByte(text()[place]) || text().compare(place - 1, 2, "\r\n") == 0))
      --place;
    return static_cast<std::uint32_t>(place);
  }

  Json Result(std::string_view method, Range selection = {}) {
    return editor_.AskAt(method, path_, selection)["result"];
  }

  // Reading a range or applying an edit checks it.
  void AskAbout(Range selection) {
    const std::vector<Json> items = Result("completion", selection)["items"].items();
    if (!items.empty()) {
      const Json range = items.front()["textEdit"]["range"];
      const Range replaced = editor_.RangeOf(path_, range);
      Require(range["start"].CountOf("line") == range["end"].CountOf("line") &&
                  replaced.start <= selection.start && selection.start <= replaced.end,
              "a completion replaces a part of the cursor's line, around the cursor");
    }
    if (const Json hover = Result("hover", selection); !hover.is_null())
      editor_.RangeOf(path_, hover["range"]);
    for (const char* method : {"definition", "references"}) {
      for (const Json& location : Result(method, selection).items())
        editor_.RangeOf(lsp::PathOfUri(location["uri"].text()).value(), location["range"]);
    }
    for (const Json& highlight : Result("documentHighlight", selection).items())
      editor_.RangeOf(path_, highlight["range"]);
    RequireMarkedParameters(Result("signatureHelp", selection));
    for (const Json& action : Result("codeAction", selection).items()) RequireSound(action);
    for (const auto& [path, renamed] : editor_.WithWorkspaceEdit(Result("rename", selection)))
      Require(workspace::IsHostName(path) || Parses(path, renamed), "a renamed file parses");
    const std::string partly = editor_.WithEdits(path_, Result("rangeFormatting", selection));
    Require(partly == text() || FormattedText(partly) == FormattedText(text()),
            "formatting a range is a step towards formatting all");
  }

  static void RequireMarkedParameters(const Json& help) {
    for (const Json& signature : help["signatures"].items()) {
      for (const Json& parameter : signature["parameters"].items()) {
        const Json label = parameter["label"];
        Require(label.is_text() ? signature["label"].text().find(label.text()) != std::string_view::npos
                                : std::stoul(label.items().at(1).Dump()) < signature["label"].text().size(),
                "a parameter lies in its signature");
      }
    }
  }

  void RequireSound(const Json& action) {
    const std::string edited = editor_.WithWorkspaceEdit(action["edit"]).at(path_);
    if (workspace::IsHostName(path_) || !Parses(path_, text()) || action["kind"].text().starts_with("source"))
      return;
    Require(Parses(path_, edited), "an action adds no syntax error");
    Require(FormattedText(text()) != text() || FormattedText(edited) == edited,
            "an action leaves a formatted file formatted");
  }

  void AskAboutAll() {
    for (const Json& link : Result("documentLink").items()) editor_.RangeOf(path_, link["range"]);
    for (const Json& symbol :
         editor_.Ask("workspace/symbol", Json::Object({{"query", ""}}))["result"].items()) {
      Require(!symbol["name"].text().empty(), "a symbol has a name");
      editor_.RangeOf(lsp::PathOfUri(symbol["location"]["uri"].text()).value(), symbol["location"]["range"]);
    }
    Require(editor_.WithEdits(path_, Result("formatting")) == FormattedText(text()),
            "the edits give what `fmt` gives");
    editor_.TokensOf(path_, Result("semanticTokens/full"));
    RequireNested(Result("documentSymbol"), Range::At(0, text().size()));
    for (const Json& fold : Result("foldingRange").items())
      Require(fold.CountOf("startLine") < fold.CountOf("endLine"), "a fold spans lines");

    const Json after_edits = editor_.DiagnosticsOf(path_);
    for (const Json& diagnostic : after_edits.items()) editor_.RangeOf(path_, diagnostic["range"]);
    editor_.Open(path_, text());
    Require(editor_.DiagnosticsOf(path_).Dump() == after_edits.Dump(),
            "edits leave the server with the editor's text");

    syntax::Diagnostics ignored;
    Require(ParsesCleanly(ide::alloy::Mend(syntax::alloy::Parse(syntax::Source(text()), ignored))),
            "a mended text parses");
  }

  void RequireNested(const Json& symbols, Range outer) {
    const auto holds = [](Range whole, Range part) {
      return whole.start <= part.start && part.end <= whole.end;
    };
    for (const Json& symbol : symbols.items()) {
      if (!symbol.Has("range")) continue;
      const Range range = editor_.RangeOf(path_, symbol["range"]);
      Require(!symbol["name"].text().empty() && holds(outer, range) &&
                  holds(range, editor_.RangeOf(path_, symbol["selectionRange"])),
              "a symbol has a name, and lies within its parent");
      RequireNested(symbol["children"], range);
    }
  }

  std::string FormattedText(const std::string& text) const {
    syntax::Diagnostics ignored;
    const workspace::Document document(path_, syntax::Source(text), {},
                                       workspace::Document::Templates::kSkip);
    return std::string(document.Format({}, ignored).value_or(document.source()).text());
  }

  static bool ParsesCleanly(const syntax::Source& source) { return model::File("", source).parsed_cleanly(); }
  static bool Parses(std::string_view path, const std::string& text) {
    if (path.ends_with(".alloy"))
      return ParsesCleanly(workspace::WithDialect(syntax::Source(text), path, {}));
    syntax::Diagnostics errors;
    std::ignore = syntax::Parse(syntax::Source(text), syntax::Language::kBloblang, errors, nullptr,
                                syntax::bloblang::kWidestDialect);
    return errors.empty();
  }

  Choices& choices_;
  std::string path_;
  Editor editor_;
};

void CheckSession(Choices choices, std::string text, bool is_mapping) {
  std::string path = is_mapping ? "/a.blobl" : "/a.alloy";
  if (choices.OneIn(4)) {
    path = "/a.yaml";
    text = (is_mapping ? "pipeline:\n  processors:\n  - mapping: |\n" : "a.alloy: |\n") +
           WithPrefixOnLines("      ", text);
  } else if (choices.OneIn(6)) {
    path = "/a.md";
    text = WithPrefixOnLines("> ", (is_mapping ? "```bloblang\n" : "```alloy\n") + text + "\n```");
  }
  Session(choices, path, text).Run();
}

void CheckGeneratedSession(std::string_view input) {
  Choices choices(input.substr(1));
  Choices steps(input.substr(input.size() / 2));
  const std::size_t kind = choices.Below(5);
  std::string text = kind == 0   ? std::string(kServedConfig) + std::string(kServedModule)
                     : kind == 1 ? std::string(kServedMapping)
                     : kind == 4 ? std::string(kServedFlaws)
                     : kind == 2 ? fuzz::GenerateConfig(choices)
                                 : fuzz::GenerateProgram(choices);
  if (input.starts_with('!')) text = fuzz::Damage(std::move(text), steps);
  CheckSession(steps, std::move(text), kind == 1);
}

// However the stream is cut and whatever it holds, the server then answers a sound request.
void CheckStream(std::string_view stream) {
  const std::size_t cut = stream.size() * 2 / 3;
  lsp::FrameReader reader;
  std::vector<std::string> bodies = reader.Read(stream.substr(0, cut));
  for (const char byte : stream.substr(cut))
    std::ranges::move(reader.Read({&byte, 1}), std::back_inserter(bodies));
  Require(bodies == lsp::FrameReader().Read(stream), "it makes no difference how the stream is cut");

  Editor editor;
  editor.Start();
  editor.Open("/a.alloy", std::string(kServedConfig));
  editor.SendBytes(stream);
  // A header alone ends a message that is waiting for more.
  editor.SendBytes("Content-Length: 0\r\n\r\n");
  if (!editor.server().has_exited()) editor.Ask("shutdown", {});
  const bool says_exit =
      stream.find("exit") != std::string_view::npos || stream.find('\\') != std::string_view::npos;
  Require(says_exit || !editor.server().has_exited(), "only `exit` ends the server");
}

}  // namespace

void CheckServing(std::string_view input) {
  if (input.starts_with('~') || input.starts_with('!')) return CheckGeneratedSession(input);
  if (input.starts_with('C')) return CheckStream(input);
  if (!input.starts_with('{')) {
    const std::string steps = fuzz::SeededBytes(static_cast<std::uint32_t>(input.size()), 32);
    return CheckSession(Choices(steps), std::string(input), input.find("root") != std::string_view::npos);
  }
  std::string stream;
  for (const std::string_view line : workspace::SplitLines(input)) stream += lsp::Frame(line);
  CheckStream(stream);
}

}  // namespace oxbow::properties
