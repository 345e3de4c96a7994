#include "ide/alloy/import_choices.h"

#include <set>

#include "eval/alloy/literals.h"
#include "ide/alloy/value_choices.h"
#include "model/imports.h"
#include "syntax/paths.h"
#include "syntax/strings.h"

namespace oxbow::ide::alloy {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;

// What the operands of a sum, or the arguments of `file.path_join`, give before the string. Nothing if that
// is not known.
std::optional<std::string> PathBefore(const StringSpot& spot, const std::string& module_path) {
  const std::span<const NodeRef> nodes = spot.nodes;
  if (nodes.size() == 2) return "";
  const NodeRef parent = nodes[nodes.size() - 2];
  const eval::alloy::Builtin* called =
      nodes.size() == 4 && parent.Is(NodeKind::kCall) ? BuiltinCalledBy(nodes[1], parent) : nullptr;
  const bool is_joined = called != nullptr && called->name == "file.path_join";
  if (!is_joined && !(nodes.size() == 3 && parent.Is(NodeKind::kBinary))) return std::nullopt;
  std::string path;
  for (NodeRef part = parent.first_child(); part != nodes.back(); part = part.next_sibling()) {
    const bool is_string =
        part.Is(NodeKind::kLiteral) && IsString(part.first_token().kind()) && part.text().size() > 1;
    if (!is_string && part.text() != "module_path") return std::nullopt;
    path += (is_string ? eval::alloy::DecodeString(part.text()) : module_path) + (is_joined ? "/" : "");
  }
  return path;
}

bool IsFileNameByte(char byte) { return !syntax::IsOneOf(byte, "/\\\"${}"); }

}  // namespace

std::optional<Completions> ImportChoices(const StringSpot& spot) {
  const std::vector<std::string>& path = spot.body.path;
  if (path.size() != 1 || path.front() != "import.file" || spot.attribute() != "filename")
    return std::nullopt;
  const Surroundings& surroundings = spot.body.project->surroundings();
  const std::string& own_path = spot.body.project->own().file().path;
  const std::string own_folder = model::FolderOf(own_path);
  const std::optional<std::string> start = PathBefore(spot, own_folder);
  if (!start || !surroundings.list_folder) return std::nullopt;

  Completions completions{spot.Around(IsFileNameByte)};
  const std::string folder = *start + std::string(spot.Before(completions.replaced));
  if (!folder.empty() && !folder.ends_with('/')) return completions;
  const bool wants_hidden = spot.before.substr(spot.Before(completions.replaced).size()).starts_with('.');
  // What follows the name may have its slash already.
  const bool has_slash =
      spot.body.project->own().file().source.text().substr(completions.replaced.end).starts_with('/');
  std::set<std::string> seen;
  // As an import is followed: from the working folder, and then from the file's own.
  for (const std::string& each : {folder, syntax::PathFrom(own_folder, folder)}) {
    for (const std::string& entry : surroundings.list_folder(each)) {
      const bool is_folder = entry.ends_with('/');
      const std::string_view name =
          syntax::FileNameOf(std::string_view(entry).substr(0, entry.size() - (is_folder ? 1 : 0)));
      const bool is_module =
          syntax::IsOneOf(syntax::ExtensionOf(name), {".alloy", ".river"}) && entry != own_path;
      // A raw string has no escape for its delimiter.
      const bool can_be_written =
          spot.token.Is(syntax::TokenKind::kString) || name.find('`') == std::string_view::npos;
      if ((!is_folder && !is_module) || (name.starts_with('.') && !wants_hidden) || !can_be_written) continue;
      const std::string text = std::string(name) + (is_folder && !has_slash ? "/" : "");
      if (!seen.insert(text).second) continue;
      completions.items.push_back(is_folder ? spot.ChoiceOf(text, "folder", Completion::Rank::kPossible)
                                            : spot.ChoiceOf(text, "module", Completion::Rank::kLikely));
      completions.items.back().role = Role::kNamespace;
    }
  }
  return completions;
}

}  // namespace oxbow::ide::alloy
