#include <algorithm>

#include "eval/bloblang/limits.h"
#include "eval/bloblang/loader.h"
#include "eval/text/text.h"
#include "syntax/bloblang/parse.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/paths.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::eval::bloblang {
namespace {

using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeKind;
using syntax::bloblang::Decode;

// `lib/maps.blobl:3:5`
std::string DescribeSite(const Site& site) {
  const syntax::Position at = syntax::LineIndex(site.file->source.text()).PositionOf(site.range.start);
  return Compose("{}:{}:{}", site.file->path, at.line, at.column);
}

}  // namespace

std::string PathBeside(std::string_view from, std::string_view path) {
  return syntax::WithoutLastSlash(syntax::TidyPath(syntax::PathFrom(syntax::FolderPart(from), path)));
}

void Loader::Report(Diagnostic diagnostic) {
  failed_ = failed_ || diagnostic.severity == syntax::Severity::kError;
  diagnostics_.Add(std::move(diagnostic));
}

Body Loader::LoadFile(const syntax::Tree& tree) {
  Body body{.site = At(tree.root().first_token().range())};
  for (const NodeRef node : tree.root().children()) {
    body_ = &body;
    if (node.Is(NodeKind::kMap)) {
      LoadMap(syntax::bloblang::Map(node));
    } else if (const auto import = syntax::Cast<syntax::bloblang::Import>(node)) {
      const std::size_t maps_before = program_.maps.size();
      std::optional<Body> other = LoadOtherFile(*import);
      if (other && node.Is(NodeKind::kFrom)) {
        body = std::move(*other);
      } else if (other && program_.maps.size() == maps_before) {
        Report(Diagnostic(Code::kImport, import->path().range(), "this file has no maps to import")
                   .Help("to run the file's mapping, write `from` in place of `import`"));
      }
    } else {
      body.statements.push_back(LoadStatement(node));
    }
  }
  body_ = nullptr;
  return body;
}

void Loader::LoadMap(syntax::bloblang::Map map) {
  Body body{.site = At(map.name().range())};
  body_ = &body;
  body.statements = LoadBlock(map.block());
  body_ = nullptr;
  const auto [entry, is_new] = program_.maps.try_emplace(Decode(map.name()), std::move(body));
  if (is_new) return;
  const Site& first = entry->second.site;
  Diagnostic repeat(Code::kDuplicate, map.name().range(),
                    Compose("there is already a map {}", syntax::Cite(entry->first)));
  if (first.file == &file_) return Report(std::move(repeat).See(first.range, "the first is here"));
  Report(std::move(repeat).Help(first.file->path == file_.path ? "this file is imported twice; import it once"
                                                               : "the first is at " + DescribeSite(first)));
}

std::string Loader::PathOfOtherFile(std::string_view written) const {
  std::string beside = PathBeside(file_.path, written);
  if (!options_.in_pipeline || importer_ != nullptr) return beside;
  std::string working = PathBeside("", written);
  return options_.world->ReadFile(working) || !options_.world->ReadFile(beside) ? working : beside;
}

std::optional<syntax::Source> Loader::ReadOtherFile(const std::string& path, syntax::Range place) {
  for (const Loader* loader = this; loader != nullptr; loader = loader->importer_) {
    if (PathBeside("", loader->file_.path) != path) continue;
    Report({Code::kCycle, place, Compose("{} imports itself", syntax::Cite(path))});
    return std::nullopt;
  }
  if (program_.files.size() > kMaxImports) {
    Report({Code::kImport, place, Compose("a mapping can import at most {} files", kMaxImports)});
    return std::nullopt;
  }
  std::optional<syntax::Source> source = options_.world->ReadFile(path);
  if (!source) {
    Report(Diagnostic(Code::kImport, place, Compose("cannot read {}", syntax::Cite(path)))
               .Help(options_.in_pipeline && importer_ == nullptr
                         ? "it is neither in the working folder, where Benthos looks, nor beside this file"
                         : "a path is relative to the file that imports it"));
  }
  return source;
}

std::optional<Body> Loader::LoadOtherFile(syntax::bloblang::Import import) {
  if (options_.world == nullptr || IsUnknown(import.path().range())) return std::nullopt;
  const std::string path = PathOfOtherFile(Decode(import.path()));
  const std::optional<syntax::Source> source = ReadOtherFile(path, import.path().range());
  if (!source) return std::nullopt;
  const SourceFile& file = program_.files.emplace_back(SourceFile{path, *source});
  syntax::Diagnostics problems;
  const syntax::Tree tree =
      syntax::bloblang::Parse(file.source, problems, nullptr, {options_.vocabulary.dialect});
  // Warnings are for when that file is checked itself.
  Loader loader(program_, file, options_, budget_, problems, this);
  if (problems.empty()) {
    Body body = loader.LoadFile(tree);
    if (!loader.failed()) return body;
  }
  const auto is_error = [](const Diagnostic& problem) {
    return problem.severity == syntax::Severity::kError;
  };
  const auto error = std::ranges::find_if(problems, is_error);
  const Diagnostic& first = error != problems.end() ? *error : problems.front();
  Report(Diagnostic(first.code, import.path().range(),
                    Compose("{}: {}", DescribeSite({&file, first.range}), first.message))
             .Help(first.help));
  return std::nullopt;
}

std::vector<Statement> Loader::LoadBlock(NodeRef block) {
  std::vector<Statement> statements;
  for (const NodeRef node : syntax::bloblang::Block(block).statements())
    statements.push_back(LoadStatement(node));
  return statements;
}

Statement Loader::LoadStatement(NodeRef node) {
  if (node.Is(NodeKind::kAssignment)) return LoadAssignment(syntax::bloblang::Assignment(node));
  Statement statement{.site = At(node.first_token().range())};
  if (node.Is(NodeKind::kIfStatement)) {
    statement.kind = Statement::Kind::kIf;
    for (const NodeRef child : syntax::bloblang::If(node).branches()) {
      const syntax::bloblang::Branch branch(child);
      statement.branches.push_back(
          {branch.condition() ? Load(branch.condition()) : nullptr, LoadBlock(branch.body())});
    }
  } else if (const auto binding = syntax::Cast<syntax::bloblang::Binding>(node)) {
    statement.kind = node.Is(NodeKind::kLet) ? Statement::Kind::kLet : Statement::Kind::kMetadata;
    statement.value = Load(binding->value());
    if (node.Is(NodeKind::kLet)) {
      statement.slot = SlotOf(Decode(binding->name()));
    } else if (binding->name()) {
      statement.path.push_back(Decode(binding->name()));
    }
  } else {
    statement.value = Load(node);
  }
  return statement;
}

Statement Loader::LoadAssignment(syntax::bloblang::Assignment assignment) {
  Statement statement{.site = At(assignment.path().range()), .value = Load(assignment.value())};
  const syntax::bloblang::Path path(assignment.path());
  syntax::TokenRef segment = path.first_segment();
  if (segment.text() == "root") segment = path.SegmentAfter(segment);
  for (; segment; segment = path.SegmentAfter(segment)) statement.path.push_back(Decode(segment));
  return statement;
}

std::size_t Loader::SlotOf(std::string variable) {
  return body_->variable_slots.try_emplace(std::move(variable), body_->variable_slots.size()).first->second;
}

}  // namespace oxbow::eval::bloblang
