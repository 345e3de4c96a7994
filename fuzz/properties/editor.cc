#include "fuzz/properties/editor.h"

#include <utility>

#include "fuzz/properties/violation.h"
#include "syntax/unicode.h"
#include "tools/lsp/uri.h"
#include "workspace/folders.h"

namespace oxbow::properties {

using lsp::Encoding;
using lsp::Json;
using syntax::Range;

std::optional<std::vector<eval::SourceFile>> MemoryDisk::ReadModule(const std::string& path) const {
  if (std::optional<syntax::Source> file = ReadFile(path)) return {{{path, *file}}};
  std::vector<eval::SourceFile> found;
  for (const auto& [name, text] : files) {
    if (name.ends_with(".alloy") && lsp::NormalPath("..", name) == lsp::NormalPath(path, "/"))
      found.push_back({name, syntax::Source(text)});
  }
  return found.empty() ? std::nullopt : std::optional(found);
}

std::optional<syntax::Source> MemoryDisk::ReadFile(const std::string& path) const {
  const auto found = files.find(lsp::NormalPath(path, "/"));
  return found != files.end() ? std::optional(syntax::Source(found->second)) : std::nullopt;
}

std::vector<std::string> MemoryDisk::ListFolder(const std::string& folder) const {
  std::vector<std::string> paths;
  for (const auto& [path, text] : files) {
    if (!path.starts_with(folder)) continue;
    const std::size_t slash = path.find('/', folder.size());
    const std::string entry = slash == std::string::npos ? path : path.substr(0, slash + 1);
    if (paths.empty() || paths.back() != entry) paths.push_back(entry);
  }
  return paths;
}

workspace::Settings MemoryDisk::SettingsFor(const std::string& /*path*/) const {
  const std::optional<syntax::Source> source = ReadFile("/.oxbow.toml");
  if (!source) return {};
  syntax::Diagnostics diagnostics;
  workspace::Settings settings = workspace::ParseSettings(*source, diagnostics);
  if (!diagnostics.empty()) throw workspace::SettingsError("/.oxbow.toml", *source, diagnostics);
  return settings;
}

std::vector<lsp::ListedFile> MemoryDisk::FilesBelow(const std::vector<std::string>& /*folders*/,
                                                    lsp::Hosts hosts) const {
  std::vector<lsp::ListedFile> listed;
  for (const auto& [path, text] : files) {
    if (path.ends_with(".alloy")) listed.push_back({path, syntax::Language::kAlloy});
    if (path.ends_with(".blobl")) listed.push_back({path, syntax::Language::kBloblang});
    if (workspace::IsHostName(path) && hosts == lsp::Hosts::kAll) listed.push_back({path});
  }
  return listed;
}

Editor::Editor(const lsp::Disk& served)
    : server_(served, [this](std::string_view bytes) {
        const std::string_view body = bytes.substr(bytes.find("\r\n\r\n") + 4);
        received_.push_back(bytes == lsp::Frame(body) ? Json::Parse(body) : Json());
      }) {}

Json Editor::Start(Encoding encoding, bool abilities) {
  encoding_ = encoding;
  const Json offered = Json::Array({encoding == Encoding::kUtf8    ? "utf-8"
                                    : encoding == Encoding::kUtf16 ? "utf-16"
                                                                   : "utf-32"});
  const Json document = Json::Parse(R"({
    "codeAction": {"codeActionLiteralSupport": {}, "isPreferredSupport": true},
    "completion": {"completionItemKind": {"valueSet": []}, "completionItem":
      {"snippetSupport": true, "documentationFormat": ["markdown"], "tagSupport": {"valueSet": [1]}}},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": {"valueSet": []}},
    "hover": {"contentFormat": ["markdown"]},
    "publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1, 2]}},
    "rename": {"prepareSupport": true},
    "signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
    "semanticTokens": {"requests": {"full": {}, "range": true}}})");
  const Json capabilities = Json::Object(
      {{"general", Json::Object({{"positionEncodings", offered}})},
       {"textDocument", OnlyIf(abilities, document)},
       {"workspace", OnlyIf(abilities, Json::Parse(R"({"workspaceEdit": {"documentChanges": true}})"))}});
  return Ask("initialize", Json::Object({{"capabilities", capabilities}}))["result"];
}

std::vector<Json> Editor::SendBytes(std::string_view bytes) {
  server_.Receive(bytes);
  for (const Json& message : received_) {
    Require(message["jsonrpc"].text() == "2.0", "each message is framed JSON-RPC");
    Require(message.Has("method") || (message.Has("id") && message.Has("result") != message.Has("error")),
            "a response has an id, and a result or an error");
    const std::string_view complaint = message[message.Has("error") ? "error" : "params"]["message"].text();
    Require(complaint.find("internal error") == std::string_view::npos, complaint);
    if (message["method"].text() != "textDocument/publishDiagnostics") continue;
    diagnostics_[lsp::PathOfUri(message["params"]["uri"].text()).value_or("")] =
        message["params"]["diagnostics"];
  }
  return std::exchange(received_, {});
}

std::vector<Json> Editor::Notify(std::string_view method, const Json& params) {
  return SendBytes(
      lsp::Frame(Json::Object({{"jsonrpc", "2.0"}, {"method", method}, {"params", params}}).Dump()));
}

Json Editor::Ask(std::string_view method, const Json& params) {
  const Json id = ++count_;
  const std::vector<Json> messages = SendBytes(lsp::Frame(
      Json::Object({{"jsonrpc", "2.0"}, {"id", id}, {"method", method}, {"params", params}}).Dump()));
  const auto answers = [&](const Json& message) { return message["id"].Dump() == id.Dump(); };
  Require(std::ranges::count_if(messages, answers) == 1, "a request gets one response");
  return *std::ranges::find_if(messages, answers);
}

void Editor::Open(const std::string& path, std::string text, std::string_view language_id) {
  const Json document = Json::Object(
      {{"uri", lsp::UriOfPath(path)}, {"languageId", language_id}, {"version", ++count_}, {"text", text}});
  open_[path] = std::move(text);
  Notify("textDocument/didOpen", Json::Object({{"textDocument", document}}));
}

void Editor::Type(const std::string& path, Range replaced, std::string_view text) {
  const Json change = Json::Object({{"range", RangeJson(path, replaced)}, {"text", text}});
  open_[path].replace(replaced.start, replaced.size(), text);
  Notify("textDocument/didChange",
         Json::Object({{"textDocument", Json::Object({{"uri", lsp::UriOfPath(path)}, {"version", ++count_}})},
                       {"contentChanges", Json::Array({change})}}));
}

Json Editor::AskAt(std::string_view method, const std::string& path, Range selection,
                   std::string_view new_name) {
  const Json range = RangeJson(path, selection);
  return Ask("textDocument/" + std::string(method),
             Json::Object({{"textDocument", Json::Object({{"uri", lsp::UriOfPath(path)}})},
                           {"position", range["start"]},
                           {"range", OnlyIf(!method.ends_with("/full"), range)},
                           {"newName", new_name},
                           {"context", Json::Object({{"includeDeclaration", true}})}}));
}

const std::string& Editor::TextOf(const std::string& path) const {
  return open_.contains(path) ? open_.at(path) : disk_.files.at(path);
}

template <typename Visit>
void Editor::VisitPlaces(std::string_view text, Visit visit) const {
  lsp::Position position;
  for (std::uint32_t offset = 0; !visit(offset, position) && offset < text.size();) {
    const std::string_view rest = text.substr(offset);
    const syntax::Character next = syntax::FirstCharacter(rest);
    offset += rest.starts_with("\r\n") ? 2U : next.size;
    if (rest[0] == '\n' || rest[0] == '\r') {
      position = {position.line + 1, 0};
    } else if (encoding_ == Encoding::kUtf8) {
      position.column += next.size;
    } else {
      position.column += encoding_ == Encoding::kUtf16 && next.code_point > 0xFFFF ? 2 : 1;
    }
  }
}

std::uint32_t Editor::OffsetOf(const std::string& path, lsp::Position position) const {
  std::optional<std::uint32_t> found;
  VisitPlaces(TextOf(path), [&](std::uint32_t offset, lsp::Position place) {
    if (place == position) found = offset;
    return found.has_value();
  });
  Require(found.has_value(), "a position lies between two characters of the text");
  return *found;
}

Json Editor::RangeJson(const std::string& path, Range range) const {
  const auto position = [&](std::uint32_t wanted) {
    lsp::Position found;
    VisitPlaces(TextOf(path), [&](std::uint32_t offset, lsp::Position place) {
      found = place;
      return offset >= wanted;
    });
    return Json::Object({{"line", found.line}, {"character", found.column}});
  };
  return Json::Object({{"start", position(range.start)}, {"end", position(range.end)}});
}

Range Editor::RangeOf(const std::string& path, const Json& range) const {
  const auto offset = [&](const Json& position) {
    return OffsetOf(path, {position.CountOf("line"), position.CountOf("character")});
  };
  const Range found{offset(range["start"]), offset(range["end"])};
  Require(found.start <= found.end, "a range does not end before it starts");
  return found;
}

std::string Editor::WithEdits(const std::string& path, const Json& edits) const {
  std::vector<syntax::TextEdit> read;
  for (const Json& edit : edits.items())
    read.push_back({RangeOf(path, edit["range"]), std::string(edit.TextOf("newText"))});
  return std::string(ApplyEdits(syntax::Source(TextOf(path)), read).text());
}

std::map<std::string, std::string> Editor::WithWorkspaceEdit(const Json& edit) const {
  std::map<std::string, std::string> texts;
  for (const Json& change : edit["documentChanges"].items()) {
    const std::string path = lsp::PathOfUri(change["textDocument"]["uri"].text()).value();
    texts[path] = WithEdits(path, change["edits"]);
  }
  for (const auto* files : {&open_, &disk_.files}) {
    for (const auto& [path, text] : *files) {
      if (const Json edits = edit["changes"][lsp::UriOfPath(path)]; !edits.is_null())
        texts[path] = WithEdits(path, edits);
    }
  }
  return texts;
}

std::vector<Editor::Token> Editor::TokensOf(const std::string& path, const Json& result) const {
  std::vector<std::uint32_t> numbers;
  for (const Json& number : result["data"].items())
    numbers.push_back(Json::Object({{"n", number}}).CountOf("n"));
  Require(numbers.size() % 5 == 0, "each token has five numbers");
  std::vector<Token> tokens;
  lsp::Position start;
  for (std::size_t at = 0; at < numbers.size(); at += 5) {
    start = {start.line + numbers[at], (numbers[at] == 0 ? start.column : 0) + numbers[at + 1]};
    const Range range{OffsetOf(path, start), OffsetOf(path, {start.line, start.column + numbers[at + 2]})};
    Require(range.size() > 0 && (tokens.empty() || tokens.back().range.end <= range.start),
            "tokens are in order, and apart");
    tokens.push_back({range, numbers[at + 3], numbers[at + 4]});
  }
  return tokens;
}

}  // namespace oxbow::properties
