#include "model/imports.h"

#include <algorithm>

#include "model/resolver.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/paths.h"

namespace oxbow::model {
namespace {

using syntax::Diagnostic;
using syntax::Range;

void Load(std::span<const SourceFile> files, Inspector* inspector, const Catalog& catalog,
          Imported& imported) {
  std::vector<File*> documents;
  for (const SourceFile& file : files) {
    if (!file.read_error.empty()) {
      imported.read_error = Compose("{}: {}", file.path, file.read_error);
      return;
    }
    documents.push_back(&imported.documents.emplace_back(file.path, file.source, inspector));
  }
  if (std::ranges::all_of(documents, &File::parsed_cleanly))
    imported.module = Resolve(documents, Module::Kind::kImported, catalog);
}

// A raw string is its own text, less CRs, so each place in the text has a place in the string.
class RawStringPlaces {
 public:
  explicit RawStringPlaces(syntax::TokenRef string) : start_(string.start() + 1) {
    const std::string_view text = syntax::alloy::Unquoted(string.text());
    for (std::size_t at = 0; (at = text.find('\r', at)) != std::string_view::npos; ++at) {
      dropped_.push_back(static_cast<std::uint32_t>(at - dropped_.size()));
    }
  }

  Diagnostic Move(Diagnostic diagnostic) const {
    Move(diagnostic.range);
    if (diagnostic.note) Move(diagnostic.note->range);
    for (syntax::TextEdit& edit : diagnostic.fix) Move(edit.range);
    const auto ends_string = [](const syntax::TextEdit& edit) {
      return edit.text.find('`') != std::string::npos;
    };
    if (std::ranges::any_of(diagnostic.fix, ends_string)) diagnostic.fix.clear();
    return diagnostic;
  }

 private:
  void Move(Range& range) const {
    for (std::uint32_t* offset : {&range.start, &range.end}) {
      *offset +=
          start_ + static_cast<std::uint32_t>(std::ranges::lower_bound(dropped_, *offset) - dropped_.begin());
    }
  }

  std::uint32_t start_;
  std::vector<std::uint32_t> dropped_;  // The offset in the text at which each CR stood.
};

}  // namespace

std::string FolderOf(std::string_view path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string_view::npos
             ? "."
             : std::string(path.substr(0, std::max(slash, syntax::RootOf(path).size())));
}

Imported* Imports::FromFile(const std::string& path, const std::string& folder) {
  for (const std::string& spelling : {syntax::WithSlashes(path), syntax::PathFrom(folder, path)}) {
    const std::string normal = syntax::TidyPath(spelling);
    if (const auto known = by_path_.find(normal); known != by_path_.end()) return &known->second;
    const std::optional<std::vector<SourceFile>> files = world_.ReadModule(normal);
    if (!files) continue;
    Imported& imported = by_path_[normal];
    imported.folder = files->empty() ? normal : FolderOf(files->front().path);
    Load(*files, globals_.inspector, catalog_, imported);
    return &imported;
  }
  return nullptr;
}

Imported& Imports::FromString(std::string_view text, const Entity& import, syntax::NodeRef content,
                              const std::string& folder) const {
  std::shared_ptr<Imported>& imported = import.document->imported_texts[{&import, std::string(text), folder}];
  if (!imported) {
    imported = std::make_shared<Imported>();
    imported->folder = folder;
    imported->holder = import.document;
    imported->content = content;
    Load({{{import.id, syntax::Source(text)}}}, import.document->inspector(), catalog_, *imported);
  }
  return *imported;
}

void Imported::ReportAtImporter() const {
  if (holder == nullptr || documents.front().diagnostics().empty()) return;
  const File& document = documents.front();
  if (content.Is(syntax::NodeKind::kLiteral) && content.first_token().Is(syntax::TokenKind::kRawString)) {
    const RawStringPlaces places(content.first_token());
    for (const Diagnostic& diagnostic : document.diagnostics()) holder->Report(places.Move(diagnostic));
    return;
  }
  const syntax::LineIndex lines(document.tree().source().text());
  for (const Diagnostic& inner : document.diagnostics()) {
    Diagnostic outer(inner.code, content.range(),
                     Compose("on line {} of the imported text: {}", lines.PositionOf(inner.range.start).line,
                             inner.message));
    outer.severity = inner.severity;
    holder->Report(std::move(outer).Help(inner.help));
  }
}

}  // namespace oxbow::model
