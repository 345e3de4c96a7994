#include "workspace/outside_uses.h"

#include <algorithm>
#include <ranges>
#include <set>

#include "syntax/compose.h"
#include "syntax/strings.h"

namespace oxbow::workspace {
namespace {

bool HasAllParts(std::string_view text, std::string_view name) {
  return std::ranges::all_of(syntax::SplitAt('.', name), [&](std::string_view part) {
    return text.find(part) != std::string_view::npos;
  });
}

bool DefinesAtTop(const model::File& file, const std::string& id) {
  return std::ranges::any_of(file.tree().root().children(), [&](syntax::NodeRef node) {
    const auto block = syntax::Cast<syntax::alloy::Block>(node);
    return block && block->header().label && id.starts_with(block->header().first_part.text()) &&
           model::IdOf(*block) == id;
  });
}

}  // namespace

void OutsideUses::Read(const std::string& folder, Listing& listing) const {
  std::vector<eval::SourceFile>& unresolved = listing.unresolved.emplace();
  for (eval::SourceFile& file :
       world_.ReadModule(folder.empty() ? "." : folder).value_or(std::vector<eval::SourceFile>())) {
    file.path = folder + std::string(syntax::FileNameOf(file.path));
    if (std::string why = WhyUnreadable(file); !why.empty()) {
      listing.uses.emplace(kAnyName, Use{file.path, 0, std::move(why)});
    } else {
      unresolved.push_back(std::move(file));
    }
  }
}

// Most runs ask for a few names, which most files lack or define. After those few, all files are resolved.
void OutsideUses::Resolve(const std::string& name, Listing& listing) {
  constexpr std::size_t kMostSearches = 16;
  if (listing.unresolved.value().empty() || std::ranges::find(listing.asked, name) != listing.asked.end())
    return;
  listing.asked.push_back(name);
  const bool takes_all = listing.asked.size() > kMostSearches;
  std::vector<eval::SourceFile> rest;
  for (eval::SourceFile& file : listing.unresolved.value()) {
    std::optional<model::File> parsed;
    if (takes_all || HasAllParts(file.source.text(), name)) parsed.emplace(file.path, file.source);
    if (!parsed || (!takes_all && parsed->parsed_cleanly() && DefinesAtTop(*parsed, name))) {
      rest.push_back(std::move(file));
      continue;
    }
    for (const auto& [open, token] : edit::OpenNames(*parsed))
      listing.uses.emplace(open, Use{file.path, token.line()});
  }
  listing.unresolved = std::move(rest);
}

std::vector<OutsideUses::Use> OutsideUses::Find(const std::string& folder, const std::string& name) {
  std::unique_lock all(mutex_);
  Listing& listing = folders_[folder];
  all.unlock();
  const std::scoped_lock lock(listing.mutex);
  if (!listing.unresolved) Read(folder, listing);
  Resolve(name, listing);
  std::vector<Use> found;
  for (const std::string& key : {name, std::string(kAnyName)}) {
    const auto [first, last] = listing.uses.equal_range(key);
    const auto start = std::ssize(found);
    std::ranges::copy(std::ranges::subrange(first, last) | std::views::values, std::back_inserter(found));
    std::ranges::sort(found.begin() + start, found.end(), {}, &Use::path);  // Whatever was asked before.
  }
  return found;
}

edit::FindOutsideUse OutsideUses::Beside(const std::vector<std::string>& paths) {
  return [this, paths,
          own = std::set<std::string>()](const std::string& name) mutable -> std::optional<edit::OutsideUse> {
    for (const auto& [path, line, read_error] : Find(syntax::FolderPart(paths.front()), name)) {
      if (own.empty()) std::ranges::transform(paths, std::inserter(own, own.end()), identity_of_);
      if (!own.contains(identity_of_(path)))
        return edit::OutsideUse{read_error.empty() ? Compose("{}:{}", path, line) : path, read_error};
    }
    return std::nullopt;
  };
}

}  // namespace oxbow::workspace
