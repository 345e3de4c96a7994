#include "eval/alloy/config/imports.h"

#include <algorithm>
#include <filesystem>

#include "eval/alloy/config/resolver.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Diagnostic;
using syntax::Range;

std::unique_ptr<Module> ResolveIfClean(const std::vector<Document*>& documents) {
  return std::ranges::all_of(documents, &Document::parsed_cleanly)
             ? Resolve(documents, Module::Kind::kImported)
             : nullptr;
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
  return slash == std::string_view::npos ? "." : std::string(path.substr(0, std::max<std::size_t>(slash, 1)));
}

const Imported* Imports::FromFile(const std::string& path, const std::string& folder) {
  for (const std::filesystem::path& spelling :
       {std::filesystem::path(path), std::filesystem::path(folder) / path}) {
    const std::string normal = spelling.lexically_normal().string();
    if (const auto known = by_path_.find(normal); known != by_path_.end()) return &known->second;
    const std::optional<std::vector<SourceFile>> files = host_.ReadModule(normal);
    if (!files) continue;
    if (const auto unread = std::ranges::find_if_not(*files, &std::string::empty, &SourceFile::read_error);
        unread != files->end()) {
      return &(by_path_[normal] = {.read_error = Compose("{}: {}", unread->path, unread->read_error)});
    }
    std::vector<Document*> documents;
    for (const SourceFile& file : *files)
      documents.push_back(&documents_.emplace_back(file.path, file.source, inspector_));
    return &(by_path_[normal] = {ResolveIfClean(documents),
                                 files->empty() ? normal : FolderOf(files->front().path)});
  }
  return nullptr;
}

const Imported& Imports::FromString(std::string_view text, const Entity& import, syntax::NodeRef content,
                                    const std::string& folder) {
  const auto [known, is_new] = by_text_.try_emplace({&import, std::string(text), folder});
  if (is_new) {
    embedded_.push_back(
        {std::make_unique<Document>(import.id, syntax::Source(text), inspector_), import.document, content});
    known->second = {ResolveIfClean({embedded_.back().document.get()}), folder};
  }
  return known->second;
}

void Imports::ReportAtImporters() {
  // The innermost first, as a string may hold another.
  for (auto embedded = embedded_.rbegin(); embedded != embedded_.rend(); ++embedded) {
    const auto& [document, holder, content] = *embedded;
    if (document->diagnostics().empty()) continue;
    if (content.Is(syntax::NodeKind::kLiteral) && content.first_token().Is(syntax::TokenKind::kRawString)) {
      const RawStringPlaces places(content.first_token());
      for (const Diagnostic& diagnostic : document->diagnostics()) holder->Report(places.Move(diagnostic));
      continue;
    }
    const syntax::LineIndex lines(document->tree().source().text());
    for (const Diagnostic& inner : document->diagnostics()) {
      Diagnostic outer(inner.code, content.range(),
                       Compose("on line {} of the imported text: {}",
                               lines.PositionOf(inner.range.start).line, inner.message));
      outer.severity = inner.severity;
      holder->Report(std::move(outer).Help(inner.help));
    }
  }
}

}  // namespace oxbow::eval::alloy
