#include "workspace/comparison/side.h"

#include "syntax/compose.h"
#include "syntax/paths.h"
#include "syntax/quoting.h"

namespace oxbow::workspace {

Side::Side(const std::string& root, const Revision* revision, const Comparison::Options& options)
    : revision_(revision) {
  if (root != "-" && platform::TypeOf(root) == platform::FileType::kMissing) return;
  Workspace::Options chosen = options.files;
  chosen.paths = {root};
  Workspace& workspace = workspace_.emplace(std::move(chosen));
  Coverage coverage;
  for (const Input& input : workspace.inputs()) {
    const std::string trouble = TroubleOf([&] {
      Reader reader = Open(input);
      const std::string key =
          input.origin == Input::Origin::kWalked ? syntax::RelativePath(input.path, root) : "";
      Document document = ReadDocument(input, reader);
      const catalog::Catalog& catalog =
          options.catalog != nullptr ? *options.catalog : CatalogFor(input.settings->check);
      const File& file = files.emplace(key, File{input.path, std::move(document), catalog}).first->second;
      coverage.Add(input.path, workspace.Tally(input, file.document));
    });
    if (!trouble.empty()) throw FileError(Compose("{}: {}", syntax::Printable(Spell(input.path)), trouble));
    real_paths.insert(RealPath(input.path));
  }
  account = workspace.TakeAccount(std::move(coverage), {.verbose = options.verbose});
}

const Side::File* Side::Find(const std::string& key) const {
  const auto found = files.find(key);
  return found != files.end() ? &found->second : nullptr;
}

}  // namespace oxbow::workspace
