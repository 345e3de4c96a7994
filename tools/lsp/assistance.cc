// Completion, hover and signature help.
#include <algorithm>

#include "syntax/compose.h"
#include "tools/lsp/handlers.h"
#include "tools/lsp/roles.h"

namespace oxbow::lsp {
namespace {

constexpr int kPlainFormat = 1;
constexpr int kSnippetFormat = 2;
constexpr int kDeprecatedItemTag = 1;

// A fence that is longer than any run of backticks inside it keeps the user's text from ending it.
std::string Fenced(std::string_view code, syntax::Language language) {
  std::string fence = "```";
  while (code.find(fence) != std::string_view::npos) fence += fence;
  return Compose("{0}{1}\n{2}\n{0}", fence, language == syntax::Language::kAlloy ? "alloy" : "bloblang",
                 code);
}

// Null if there is nothing to say.
Json MarkupJson(const ide::Description& description, syntax::Language language, bool markdown) {
  std::string text;
  const auto add = [&](std::string_view part, const std::string& as_markdown) {
    if (!part.empty()) (text += text.empty() ? "" : "\n\n") += markdown ? as_markdown : part;
  };
  add(description.declaration, Fenced(description.declaration, language));
  add(description.summary, description.summary);
  add(description.value, Fenced(description.value, language));
  add(description.link, Compose("[Documentation]({})", description.link));
  return OnlyIf(!text.empty(),
                Json::Object({{"kind", markdown ? "markdown" : "plaintext"}, {"value", text}}));
}

// Writes snippets as the editor takes them at one place.
class SnippetWriter {
 public:
  SnippetWriter(const Request& request, const workspace::Region& region, std::uint32_t offset)
      : as_snippet_(request.client().snippets) {
    const int indent = region.FormatOptions(request.settings().format).indent;
    level_ = indent > 0 ? std::string(static_cast<std::size_t>(indent), ' ') : "\t";
    if (as_snippet_ ? request.client().indents_snippets : request.client().indents_plain_text) return;
    const Text& text = request.file().text;
    const std::string_view line =
        text.content().substr(0, offset).substr(text.LineRange(text.PositionOf(offset).line).start);
    margin_ = line.substr(0, line.find_first_not_of(" \t"));
  }

  std::string Write(const ide::Snippet& snippet) const {
    const std::string_view text = snippet.text;
    std::string out;
    std::size_t written = 0;
    int number = 0;
    for (const syntax::Range blank :
         as_snippet_ ? std::span(snippet.blanks) : std::span<const syntax::Range>()) {
      Append(text.substr(written, blank.start - written), out);
      out += Compose("${{{}{}", ++number, blank.size() > 0 ? ":" : "");
      Append(text.substr(blank.start, blank.size()), out);
      out += '}';
      written = blank.end;
    }
    Append(text.substr(written), out);
    return out;
  }

 private:
  void Append(std::string_view text, std::string& out) const {
    for (const char byte : text) {
      if (as_snippet_ && (byte == '$' || byte == '\\')) out += '\\';
      out += byte == '\t' ? level_ : std::string(1, byte);
      if (byte == '\n') out += margin_;
    }
  }

  bool as_snippet_;
  std::string level_;
  std::string_view margin_;
};

// It must hold the cursor and keep to its line. But a cursor in a host's indentation is no place in the
// region, and a word may be folded over lines.
syntax::Range ReplacedInHost(const Request& request, const Focus& focus, syntax::Range replaced) {
  const Text& text = request.file().text;
  const std::uint32_t cursor = ReadOffset(text, request.params()["position"]);
  if (replaced.size() == 0) return syntax::Range::EmptyAt(cursor);
  const syntax::Range line = text.LineRange(text.PositionOf(cursor).line);
  const syntax::Range word = focus.region.ToHost(replaced);
  return {std::clamp(word.start, line.start, cursor), std::clamp(word.end, cursor, line.end)};
}

}  // namespace

Json Completion(const Request& request) {
  std::vector<Json> items;
  const std::optional<Focus> focus = request.FindFocus();
  if (!focus) return Json::Object({{"isIncomplete", false}, {"items", items}});
  const ide::Completions completions = focus->analysis->Complete(focus->offset);
  const syntax::Range replaced = ReplacedInHost(request, *focus, completions.replaced);
  const Json range = request.RangeJson(replaced);
  const Client& client = request.client();
  const SnippetWriter writer(request, focus->region, replaced.start);
  for (const ide::Completion& item : completions.items) {
    const bool is_plain = item.snippet.text.empty();
    items.push_back(Json::Object({
        {"label", item.label},
        {"kind", CompletionKindOf(item.role, client.all_completion_kinds)},
        {"detail", OnlyIf(!item.detail.empty(), item.detail)},
        {"documentation",
         MarkupJson(item.description, focus->region.language(), client.markdown_in_completion)},
        {"tags", OnlyIf(item.deprecated && client.completion_tags, Json::Array({kDeprecatedItemTag}))},
        {"deprecated",
         OnlyIf(item.deprecated && !client.completion_tags && client.deprecated_completions, true)},
        {"sortText", Compose("{}{}", static_cast<int>(item.rank), item.label)},
        {"insertTextFormat", !is_plain && client.snippets ? kSnippetFormat : kPlainFormat},
        {"textEdit",
         Json::Object({{"range", range}, {"newText", is_plain ? item.label : writer.Write(item.snippet)}})},
    }));
  }
  return Json::Object({{"isIncomplete", false}, {"items", std::move(items)}});
}

Json Hover(const Request& request) {
  const std::optional<Focus> focus = request.FindFocus();
  const std::optional<ide::Hover> hover = focus ? focus->analysis->Describe(focus->offset) : std::nullopt;
  if (!hover) return {};
  return Json::Object({{"contents", MarkupJson(hover->description, focus->region.language(),
                                               request.client().markdown_in_hover)},
                       {"range", request.RangeJson(focus->region.ToHost(hover->range))}});
}

Json SignatureHelp(const Request& request) {
  const std::optional<Focus> focus = request.FindFocus();
  std::optional<ide::CallHelp> help = focus ? focus->analysis->DescribeCall(focus->offset) : std::nullopt;
  if (!help) return {};
  const std::string label = std::exchange(help->description.declaration, {});
  std::vector<Json> parameters;
  for (const syntax::Range range : help->parameters) {
    parameters.push_back(Json::Object(
        {{"label", request.client().parameter_offsets ? Json::Array({range.start, range.end})
                                                      : Json(label.substr(range.start, range.size()))}}));
  }
  const Json signature =
      Json::Object({{"label", label},
                    {"documentation", MarkupJson(help->description, focus->region.language(),
                                                 request.client().markdown_in_signatures)},
                    {"parameters", std::move(parameters)}});
  return Json::Object(
      {{"signatures", Json::Array({signature})}, {"activeSignature", 0}, {"activeParameter", help->active}});
}

}  // namespace oxbow::lsp
