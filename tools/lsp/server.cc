#include "tools/lsp/server.h"

#include <algorithm>

#include "eval/failure.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tools/lsp/handlers.h"
#include "tools/lsp/uri.h"

namespace oxbow::lsp {
namespace {

constexpr int kErrorMessage = 1;

struct Method {
  std::string_view name;
  Json (*answer)(const Request&);
};

constexpr Method kMethods[] = {
    {"textDocument/codeAction", CodeActions},
    {"textDocument/completion", Completion},
    {"textDocument/definition", Definition},
    {"textDocument/documentHighlight", DocumentHighlights},
    {"textDocument/documentLink", DocumentLinks},
    {"textDocument/documentSymbol", DocumentSymbols},
    {"textDocument/foldingRange", FoldingRanges},
    {"textDocument/formatting", Formatting},
    {"textDocument/hover", Hover},
    {"textDocument/prepareRename", PrepareRename},
    {"textDocument/rangeFormatting", RangeFormatting},
    {"textDocument/references", References},
    {"textDocument/rename", Rename},
    {"textDocument/semanticTokens/full", SemanticTokens},
    {"textDocument/semanticTokens/range", SemanticTokens},
    {"textDocument/signatureHelp", SignatureHelp},
};

// For the exception that is being handled.
ResponseError CurrentError() {
  try {
    throw;
  } catch (const ResponseError& error) {
    return error;
  } catch (const eval::Failure& failure) {
    return {ErrorCode::kRequestFailed, Compose("the answer is too large: {}", failure.what())};
  } catch (const std::exception& error) {
    return {ErrorCode::kInternalError, Compose("internal error: {}", error.what())};
  }
}

Json ErrorMessage(std::string_view subject, const ResponseError& error) {
  return Json::Object(
      {{"type", kErrorMessage}, {"message", Compose("oxbow: {}: {}", subject, error.what())}});
}

// What editors sent before `workspaceFolders`.
std::string RootUriOf(const Json& params) {
  return params["rootUri"].is_text() ? std::string(params["rootUri"].text())
                                     : UriOfPath(params["rootPath"].text());
}

void ApplyChange(OpenFile& file, const Json& change) {
  const std::string_view text = change.TextOf("text");
  const bool is_whole = change["range"].is_null();
  if (is_whole) file.is_out_of_step = false;
  const std::size_t size = file.text.content().size();
  const syntax::Range range = is_whole ? syntax::Range::At(0, size) : ReadRange(file.text, change["range"]);
  if (size - range.size() + text.size() > kMaxMessageSize)
    throw ResponseError(ErrorCode::kInvalidParams, "the file is too large");
  file.text.Replace(range, text);
}

}  // namespace

void Server::Receive(std::string_view bytes) {
  for (const std::string& body : reader_.Read(bytes)) {
    if (!has_exited_) Handle(body);
  }
  if (!has_exited_) CheckChangedFiles();
}

void Server::Handle(std::string_view body) {
  Json id;
  std::string notification;
  try {
    const Json message = Json::Parse(body);
    if (!message.Has("method") && (message.Has("result") || message.Has("error"))) return;
    if (message["id"].is_integer() || message["id"].is_text()) id = message["id"];
    if (!message["method"].is_text() || (message.Has("id") && id.is_null()))
      throw ResponseError(ErrorCode::kInvalidRequest,
                          "a message needs a `method`, and any `id` must be an integer or a string");
    const std::string_view method = message["method"].text();
    if (!id.is_null()) return Respond(id, "result", Answer(method, message["params"]));
    notification = syntax::Cite(method);
    Heed(method, message["params"]);
  } catch (const std::exception&) {
    const ResponseError error = CurrentError();
    if (!notification.empty()) return Send("window/logMessage", ErrorMessage(notification, error));
    Respond(id, "error", Json::Object({{"code", static_cast<int>(error.code)}, {"message", error.what()}}));
  }
}

Json Server::Answer(std::string_view method, const Json& params) {
  if (phase_ == Phase::kShutDown) throw ResponseError(ErrorCode::kInvalidRequest, "the server is shut down");
  if (method == "initialize") {
    if (phase_ != Phase::kNew)
      throw ResponseError(ErrorCode::kInvalidRequest, "the server is initialized already");
    client_ = Client::Of(params);
    ChangeFolders(params["workspaceFolders"], {});
    if (params["workspaceFolders"].items().empty()) files_.AddFolder(RootUriOf(params));
    phase_ = Phase::kRunning;
    return InitializeResult(client_);
  }
  if (phase_ == Phase::kNew) throw ResponseError(ErrorCode::kNotInitialized, "`initialize` must come first");
  if (method == "shutdown") {
    CheckChangedFiles();
    phase_ = Phase::kShutDown;
    return {};
  }
  if (method == "workspace/symbol") return WorkspaceSymbols(params, files_, client_);
  const Method* known = std::ranges::find(kMethods, method, &Method::name);
  if (known == std::end(kMethods))
    throw ResponseError(ErrorCode::kMethodNotFound, "there is no method " + syntax::Cite(method));
  const OpenFile* file = files_.Find(params["textDocument"].TextOf("uri"));
  if (file == nullptr || file->is_out_of_step) return {};
  if (known->answer == Rename) files_.Identify();
  return known->answer(Request(params, *file, files_, client_));
}

void Server::Heed(std::string_view method, const Json& params) {
  if (method == "exit") has_exited_ = true;
  if (phase_ != Phase::kRunning) return;
  OpenFile* file = files_.Find(params["textDocument"]["uri"].text());
  if (method == "initialized" && std::exchange(client_.watches_files, false)) {
    Send("client/registerCapability", FileWatchers(), "watch");
  } else if (method == "textDocument/didOpen") {
    Open(params["textDocument"]);
  } else if (method == "textDocument/didChange" && file != nullptr) {
    Change(*file, params);
  } else if (method == "textDocument/didClose" && file != nullptr) {
    Close(*file);
  } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
    // A watcher reports the editor's own saves too.
    const std::vector<Json> changes = params["changes"].items();
    if (changes.size() == 1) file = files_.Find(changes.front()["uri"].text());
    file != nullptr ? files_.NoteSave(*file) : files_.NoteDiskChange();
  } else if (method == "workspace/didChangeWorkspaceFolders") {
    ChangeFolders(params["event"]["added"], params["event"]["removed"]);
  }
}

void Server::Open(const Json& document) {
  OpenFile& file =
      files_.Open(document.TextOf("uri"), Text(std::string(document.TextOf("text")), client_.encoding));
  file.language_id = document["languageId"].text();
  file.version = OnlyIf(document["version"].is_integer(), document["version"]);
}

void Server::Change(OpenFile& file, const Json& params) {
  const Json version = params["textDocument"]["version"];
  file.version = OnlyIf(version.is_integer(), version);
  files_.NoteEdit(file);
  try {
    if (!params["contentChanges"].is_array())
      throw ResponseError(ErrorCode::kInvalidParams, "`contentChanges` must be an array");
    for (const Json& change : params["contentChanges"].items()) ApplyChange(file, change);
  } catch (const ResponseError& error) {
    if (std::exchange(file.is_out_of_step, true)) return;
    Send("window/showMessage", ErrorMessage(Compose("close {} and open it again, as a change to it was lost",
                                                    syntax::Printable(file.path)),
                                            error));
  }
}

void Server::Close(const OpenFile& file) {
  Publish(file, Json::Array({}));
  files_.Close(file);
}

void Server::ChangeFolders(const Json& added, const Json& removed) {
  for (const Json& folder : removed.items()) files_.RemoveFolder(folder["uri"].text());
  for (const Json& folder : added.items()) files_.AddFolder(folder["uri"].text());
  files_.NoteDiskChange();
}

void Server::CheckChangedFiles() {
  for (const OpenFile* file : files_.TakeUnchecked()) Check(*file);
}

void Server::Check(const OpenFile& file) {
  try {
    Publish(file, file.is_out_of_step ? Json::Array({}) : Diagnostics(Request({}, file, files_, client_)));
  } catch (const std::exception&) {
    Send("window/logMessage", ErrorMessage(syntax::Printable(file.path), CurrentError()));
  }
}

// Unlike other members, the id and the result are written even when they are null.
void Server::Respond(const Json& id, std::string_view key, const Json& outcome) {
  send_(Frame(Compose(R"({{"jsonrpc":"2.0","id":{},"{}":{}}})", id.Dump(), key, outcome.Dump())));
}

void Server::Send(std::string_view method, Json params, Json id) {
  send_(Frame(
      Json::Object(
          {{"jsonrpc", "2.0"}, {"id", std::move(id)}, {"method", method}, {"params", std::move(params)}})
          .Dump()));
}

void Server::Publish(const OpenFile& file, Json diagnostics) {
  Send("textDocument/publishDiagnostics",
       Json::Object({{"uri", file.uri}, {"version", file.version}, {"diagnostics", std::move(diagnostics)}}));
}

}  // namespace oxbow::lsp
