#include "ide/bloblang/links.h"

#include "eval/bloblang/loader.h"
#include "syntax/bloblang/views.h"
#include "syntax/strings.h"

namespace oxbow::ide::bloblang {
namespace {

void AddLinks(const Programs& programs, syntax::NodeRef node, std::vector<Link>& links) {
  const MappingFile& own = programs.own();
  syntax::TokenRef written;
  std::optional<std::string> path;
  if (const auto import = syntax::Cast<syntax::bloblang::Import>(node);
      import && (written = import->path())) {
    path = programs.FindImported(own, written);
  } else if (const std::string_view name = node.first_token().text();
             node.Is(syntax::NodeKind::kFunction) &&
             syntax::HasWord("file file_json file_rel file_rel_json", name) &&
             (written = FirstStringOf(syntax::bloblang::Call(node)))) {
    path = programs.surroundings().find_file(eval::bloblang::PathBeside(
        name.starts_with("file_rel") ? own.file().path : "", syntax::bloblang::Decode(written)));
  }
  if (path) links.push_back({NameRangeOf(written), std::move(*path)});
  for (const syntax::NodeRef child : node.children()) AddLinks(programs, child, links);
}

}  // namespace

std::vector<Link> LinksOf(const Programs& programs) {
  std::vector<Link> links;
  if (!programs.own().place().is_mounted) AddLinks(programs, programs.own().tree().root(), links);
  return links;
}

}  // namespace oxbow::ide::bloblang
