#include "ide/alloy/links.h"

#include "ide/cursor.h"
#include "model/redaction.h"
#include "syntax/paths.h"
#include "syntax/strings.h"

namespace oxbow::ide::alloy {
namespace {

using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

bool NamesAFile(std::string_view attribute) {
  return syntax::HasWord("file filename path", attribute.substr(attribute.rfind('_') + 1));
}

// As for an import: from the working folder, and then from the config's own. A module that is a folder is
// shown by its first file.
std::optional<std::string> FindNamedFile(const Project& project, const std::string& path, bool is_module) {
  const Surroundings& surroundings = project.surroundings();
  for (const std::string& spelling :
       {path, syntax::PathFrom(syntax::FolderPart(project.own().file().path), path)}) {
    if (std::optional<std::string> found = surroundings.find_file(spelling)) return found;
    const auto files = is_module ? surroundings.world.ReadModule(spelling) : std::nullopt;
    if (files && !files->empty()) return surroundings.find_file(files->front().path);
  }
  return std::nullopt;
}

void AddLink(const Project& project, Assignment attribute, std::string_view block, std::vector<Link>& links) {
  const std::string_view name = attribute.name().text();
  const bool is_remote = block.starts_with("import.") && (name == "url" || name == "repository");
  // The `path` of `import.git` is one in its repository.
  if (!is_remote && (!NamesAFile(name) || block == "import.git")) return;
  const eval::Value* value = project.ValueOf(attribute.node());
  if (value == nullptr || !value->Is(eval::Kind::kString) || value->string().empty()) return;
  const std::string text(value->string());
  const NodeRef written = attribute.value();
  const syntax::Range range =
      written.Is(syntax::NodeKind::kLiteral) ? ContentOf(written.first_token()) : written.range();
  if (is_remote) {
    if ((text.starts_with("https://") || text.starts_with("http://")) &&
        model::WithoutCredentials(text) == text)
      links.push_back({range, text, true});
  } else if (std::optional<std::string> path = FindNamedFile(project, text, block == "import.file")) {
    links.push_back({range, std::move(*path)});
  }
}

void AddLinks(const Project& project, NodeRef parent, std::vector<Link>& links) {
  const std::string block = Block::Fits(parent) ? model::NameOf(Block(parent)) : "";
  for (const NodeRef statement : parent.children()) {
    if (Block::Fits(statement)) AddLinks(project, statement, links);
    if (Assignment::Fits(statement)) AddLink(project, Assignment(statement), block, links);
  }
}

}  // namespace

std::vector<Link> LinksOf(const Project& project) {
  std::vector<Link> links;
  AddLinks(project, project.own().config().documents().front().tree().root(), links);
  return links;
}

}  // namespace oxbow::ide::alloy
