#include "check/alloy/neighbours.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <unordered_map>

#include "model/imports.h"
#include "syntax/alloy/parse.h"
#include "syntax/strings.h"

namespace oxbow::check::alloy {
namespace {

using syntax::FileNameOf;

// The first `count` parts of the dotted name that starts at `first`; empty if it has fewer.
std::string_view FirstParts(syntax::TokenRef first, int count) {
  syntax::TokenRef last = first;
  for (; count > 1 && last.next().Is(syntax::TokenKind::kDot) &&
         last.next().next().Is(syntax::TokenKind::kIdentifier);
       --count)
    last = last.next().next();
  return count == 1 ? first.TextThrough(last) : "";
}

// The text on disk of the file that is being checked may be stale, so it does not count.
auto HasNameOf(std::string_view path) {
  return [name = FileNameOf(path)](std::string_view other) { return FileNameOf(other) == name; };
}

}  // namespace

class Neighbours::Names {
 public:
  struct File {
    std::string path;
    std::set<std::string, std::less<>> ids;
    std::set<std::string, std::less<>> uses;
  };
  using Owners = std::unordered_map<std::string, std::vector<const File*>>;

  // A file with a syntax error still tells what it can.
  void Read(const eval::SourceFile& file) {
    if (std::string why = WhyUnreadable(file); !why.empty()) {
      unreadable.push_back({file.path, {}, std::move(why)});
      return;
    }
    syntax::Diagnostics errors;
    const syntax::Tree tree = syntax::alloy::Parse(file.source, errors);
    File& own = files_.emplace(file.path, File{file.path})->second;
    for (const syntax::NodeRef node : tree.root().children()) {
      if (syntax::alloy::Block::Fits(node)) own.ids.insert(model::IdOf(syntax::alloy::Block(node)));
    }
    for (const std::string& id : own.ids) defined[id].push_back(&own);

    for (std::uint32_t index = 1; index <= tree.node_count(); ++index) {
      const syntax::NodeRef node = tree.node(syntax::NodeId{index});
      if (!node.Is(syntax::NodeKind::kName)) continue;
      // The id of a built-in component has three parts or four.
      const std::string_view three = FirstParts(node.first_token(), 3);
      const std::string_view four = FirstParts(node.first_token(), 4);
      if (three.empty() || own.ids.contains(three) || own.ids.contains(four)) continue;
      for (const std::string_view id : {three, four}) own.uses.emplace(id);
    }
    for (const std::string& id : own.uses) used[id].push_back(&own);
  }

  Difference Replace(const std::string& path, const eval::SourceFile* file) {
    const std::string error_before = ErrorOf(path);
    const File before = Remove(path);
    if (file != nullptr) Read(*file);
    const File nothing;
    const File& after = files_.contains(path) ? files_.find(path)->second : nothing;
    Difference difference{.readability = ErrorOf(path) != error_before};
    std::ranges::set_symmetric_difference(before.ids, after.ids, std::back_inserter(difference.defined));
    std::ranges::set_symmetric_difference(before.uses, after.uses, std::back_inserter(difference.used));
    return difference;
  }

  // The first owner of `id` that may be of one config with the asker.
  template <typename IsAsker>
  static const File* Find(const Owners& owners, std::string_view id, const Asker& asker, IsAsker is_asker) {
    const auto found = owners.find(std::string(id));
    if (found == owners.end()) return nullptr;
    const auto file = std::ranges::find_if(found->second, [&](const File* other) {
      return !is_asker(other->path) && !RepeatsAnId(*other, asker.root);
    });
    return file != found->second.end() ? *file : nullptr;
  }

  std::once_flag read;
  Owners defined;
  Owners used;
  std::vector<eval::SourceFile> unreadable;

 private:
  std::string ErrorOf(const std::string& path) const {
    const auto found = std::ranges::find(unreadable, path, &eval::SourceFile::path);
    return found != unreadable.end() ? found->read_error : "";
  }

  File Remove(const std::string& path) {
    std::erase_if(unreadable, [&](const eval::SourceFile& file) { return file.path == path; });
    const auto node = files_.extract(path);
    if (!node) return {};
    File& file = node.mapped();
    for (const std::string& id : file.ids) std::erase(defined[id], &file);
    for (const std::string& id : file.uses) std::erase(used[id], &file);
    return std::move(file);
  }

  static bool RepeatsAnId(const File& file, const model::Module& root) {
    if (file.ids.size() < root.by_id.size())
      return std::ranges::any_of(file.ids, [&](const std::string& id) { return root.Find(id) != nullptr; });
    return std::ranges::any_of(root.by_id, [&](const auto& row) { return file.ids.contains(row.first); });
  }

  std::multimap<std::string, File> files_;
};

Neighbours::Neighbours(const eval::World& world, std::vector<std::string> folders)
    : world_(&world), folders_(std::move(folders)), everywhere_(std::make_unique<Names>()) {}
Neighbours::Neighbours(std::vector<eval::SourceFile> files) : fixed_(std::move(files)) {}
Neighbours::~Neighbours() = default;

bool Neighbours::Define(const Asker& asker, std::string_view id) const {
  return Names::Find(NamesBeside(asker.path).defined, id, asker, HasNameOf(asker.path)) != nullptr;
}

bool Neighbours::Use(const Asker& asker, std::string_view id) const {
  return Names::Find(NamesBeside(asker.path).used, id, asker, HasNameOf(asker.path)) != nullptr;
}

const eval::SourceFile* Neighbours::Unreadable(const Asker& asker) const {
  const std::vector<eval::SourceFile>& files = NamesBeside(asker.path).unreadable;
  const auto found = std::ranges::find_if_not(files, HasNameOf(asker.path), &eval::SourceFile::path);
  return found != files.end() ? &*found : nullptr;
}

std::string_view Neighbours::DefinerInAnotherFolder(const Asker& asker, std::string_view id) const {
  if (folders_.size() < 2) return {};
  std::call_once(everywhere_->read, [&] {
    for (const std::string& folder : folders_) {
      for (const eval::SourceFile& file : world_->ReadModule(folder).value_or(fixed_))
        everywhere_->Read(file);
    }
  });
  const std::string folder = model::FolderOf(asker.path);
  const Names::File* file = Names::Find(everywhere_->defined, id, asker, [&](std::string_view path) {
    return model::FolderOf(path) == folder;
  });
  return file != nullptr ? std::string_view(file->path) : std::string_view();
}

Neighbours::Difference Neighbours::Replace(const std::string& path, const eval::SourceFile* file) {
  return NamesBeside(path).Replace(path, file);
}

Neighbours::Names& Neighbours::NamesBeside(const std::string& path) const {
  const std::string folder = world_ != nullptr ? model::FolderOf(path) : "";
  std::unique_lock lock(mutex_);
  std::unique_ptr<Names>& names = by_folder_[folder];
  if (!names) names = std::make_unique<Names>();
  lock.unlock();
  std::call_once(names->read, [&] {
    for (const eval::SourceFile& file :
         world_ != nullptr ? world_->ReadModule(folder).value_or(fixed_) : fixed_)
      names->Read(file);
  });
  return *names;
}

}  // namespace oxbow::check::alloy
