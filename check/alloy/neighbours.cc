#include "check/alloy/neighbours.h"

#include <set>
#include <unordered_map>

#include "eval/alloy/config/imports.h"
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

}  // namespace

struct Neighbours::Names {
  // Ids, each with the name of the one file that has it, or with none if several have.
  class IdOwners {
   public:
    void Add(const std::string& id, std::string_view file) {
      const auto [known, is_new] = owners_.try_emplace(id, file);
      if (!is_new && known->second != file) known->second.clear();
    }

    // The text on disk of the file that is being checked may be stale, so it does not count.
    bool HasOutside(std::string_view id, std::string_view path) const {
      const auto found = owners_.find(std::string(id));
      return found != owners_.end() && (found->second.empty() || found->second != FileNameOf(path));
    }

   private:
    std::unordered_map<std::string, std::string> owners_;
  };

  // A file with a syntax error still tells what it can.
  void Read(const eval::SourceFile& file) {
    syntax::Diagnostics errors;
    const syntax::Tree tree = syntax::alloy::Parse(file.source, errors);
    std::set<std::string, std::less<>> own;
    for (const syntax::NodeRef node : tree.root().children()) {
      if (!syntax::alloy::Block::Fits(node)) continue;
      const syntax::alloy::Block block(node);
      if (block.header().label) own.insert(eval::alloy::IdOf(block));
    }
    for (const std::string& id : own) defined.Add(id, FileNameOf(file.path));
    for (std::uint32_t index = 1; index <= tree.node_count(); ++index) {
      const syntax::NodeRef node = tree.node(syntax::NodeId{index});
      if (!node.Is(syntax::NodeKind::kName)) continue;
      // The id of a built-in component has three parts or four.
      const std::string_view three = FirstParts(node.first_token(), 3);
      const std::string_view four = FirstParts(node.first_token(), 4);
      if (three.empty() || own.contains(three) || own.contains(four)) continue;
      for (const std::string_view id : {three, four}) used.Add(std::string(id), FileNameOf(file.path));
    }
  }

  std::once_flag read;
  IdOwners defined;
  IdOwners used;
};

Neighbours::Neighbours(const eval::Host& host) : host_(&host) {}

Neighbours::Neighbours(std::vector<eval::SourceFile> files) : fixed_(std::move(files)) {}

Neighbours::~Neighbours() = default;

bool Neighbours::Define(const std::string& path, std::string_view id) const {
  return NamesBeside(path).defined.HasOutside(id, path);
}

bool Neighbours::Use(const std::string& path, std::string_view id) const {
  return NamesBeside(path).used.HasOutside(id, path);
}

const Neighbours::Names& Neighbours::NamesBeside(const std::string& path) const {
  const std::string folder = host_ != nullptr ? eval::alloy::FolderOf(path) : "";
  std::unique_lock lock(mutex_);
  std::unique_ptr<Names>& names = by_folder_[folder];
  if (!names) names = std::make_unique<Names>();
  lock.unlock();
  std::call_once(names->read, [&] {
    for (const eval::SourceFile& file :
         host_ != nullptr ? host_->ReadModule(folder).value_or(fixed_) : fixed_)
      names->Read(file);
  });
  return *names;
}

}  // namespace oxbow::check::alloy
