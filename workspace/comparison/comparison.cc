#include "workspace/comparison/comparison.h"

#include <algorithm>
#include <map>
#include <set>

#include "eval/alloy/variables.h"
#include "model/file.h"
#include "printer/format.h"
#include "syntax/bloblang/parse.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/quoting.h"
#include "syntax/templates/markup.h"
#include "workspace/comparison/revision.h"
#include "workspace/comparison/side.h"
#include "workspace/reporting.h"

namespace oxbow::workspace {
namespace {

using edit::diff::Change;
using edit::diff::Difference;

// What one side has of one config: a region of each file.
struct Texts {
  void Add(const Side::File* file, std::size_t index) {
    if (file == nullptr || index >= file->document.regions().size()) return;
    const Region& region = file->document.regions()[index];
    regions.emplace(file->path, std::pair(file, &region));
    sources.push_back({file->path, region.source()});
    is_mapping = region.language() != syntax::Language::kAlloy;
  }
  // A config that is not there is an empty one.
  std::span<const eval::SourceFile> OrNothing() const {
    return sources.empty() ? std::span(&nothing, 1) : std::span(sources);
  }

  std::map<std::string, std::pair<const Side::File*, const Region*>> regions;  // By path.
  std::vector<eval::SourceFile> sources;
  eval::SourceFile nothing;
  bool is_mapping = false;
};

// One serves both sides, so that a change of release is not taken for a change of the config.
const catalog::Catalog& CatalogOf(const Texts& old, const Texts& now) {
  return (now.regions.empty() ? old : now).regions.begin()->second.first->catalog;
}

Change::Kind KindOfChange(bool was_there, bool is_there) {
  if (!was_there) return Change::Kind::kAdded;
  return is_there ? Change::Kind::kChanged : Change::Kind::kRemoved;
}

Change ChangeOfWhole(const Texts& old, const Texts& now) {
  const Change::Kind kind = KindOfChange(!old.sources.empty(), !now.sources.empty());
  return {.kind = kind, .address = ".", .path = (now.sources.empty() ? old : now).sources.front().path};
}

// The strings that hold placeholders, in any order. Nothing if a tag is anywhere else, or may set a variable.
std::optional<std::multiset<std::string_view>> QuotedPlaceholders(const model::File& file) {
  std::multiset<std::string_view> strings;
  const syntax::templates::Markup* markup = file.tree().markup();
  if (markup == nullptr) return strings;
  for (const syntax::templates::Tag& tag : markup->tags) {
    const std::span<const syntax::Range> tokens = markup->placeholders.In(tag.range);
    if (tokens.empty() || tag.role != syntax::templates::Tag::Role::kOutput) return std::nullopt;
    const std::string_view token = file.tree().source().Slice(tokens.front());
    if (!token.starts_with('"') || token.find(":=") != std::string_view::npos) return std::nullopt;
    strings.insert(token);
  }
  return strings;
}

// The model knows nothing of a template's conditions, so where there are any, only the layout is sure to be
// no change.
bool MayRenderDifferently(const Texts& old, const Texts& now) {
  const syntax::Source& before = old.OrNothing().front().source;
  const syntax::Source& after = now.OrNothing().front().source;
  if (before.dialect() == syntax::Dialect::kNone && after.dialect() == syntax::Dialect::kNone) return false;
  if (before.dialect() != after.dialect() && before.dialect() != syntax::Dialect::kNone &&
      after.dialect() != syntax::Dialect::kNone)
    return true;
  const model::File old_file("", before);
  const model::File new_file("", after);
  if (const auto strings = QuotedPlaceholders(old_file); strings && strings == QuotedPlaceholders(new_file))
    return false;
  syntax::Diagnostics errors;
  const std::optional<syntax::Source> old_tidy = printer::Format(before, {}, errors);
  const std::optional<syntax::Source> new_tidy = printer::Format(after, {}, errors);
  return !old_tidy || !new_tidy || old_tidy->text() != new_tidy->text();
}

// Whether the files need each other, and whether they could be one config at all.
std::pair<bool, bool> Kinship(const Texts& texts, const catalog::Catalog& catalog) {
  const model::Config config(texts.OrNothing(), eval::alloy::Variables(), eval::World(), catalog);
  if (config.root() == nullptr) return {false, false};
  const auto leans = [](const model::Entity& entity) {
    return std::ranges::any_of(
        entity.uses, [&](const model::Use& use) { return use.target->document != entity.document; });
  };
  return {std::ranges::any_of(config.root()->entities, leans),
          config.root()->by_id.size() == config.root()->entities.size()};
}

class SideComparer {
 public:
  SideComparer(const Side& before, const Side& after, const Comparison::Options& options, Comparison& result)
      : before_(before), after_(after), options_(options), result_(result) {}

  void Run() {
    std::map<std::string, std::set<std::string>> by_folder;
    for (const Side* side : {&before_, &after_}) {
      for (const auto& [key, file] : side->files) by_folder[model::FolderOf(key)].insert(key);
    }
    for (auto& [folder, keys] : by_folder) {
      if (CompareAsOneConfig(keys)) std::erase_if(keys, IsLoadedWithItsFolder);
      for (const std::string& key : keys) CompareFiles(before_.Find(key), after_.Find(key));
    }
    result_.notes += after_.account.listing;
    if (!after_.account.summary.empty()) result_.notes += Compose("oxbow: {}\n", after_.account.summary);
  }

 private:
  static bool IsLoadedWithItsFolder(const std::string& key) { return key.ends_with(".alloy"); }

  // A block may move between files that are loaded together. In doubt, they are configs of their own.
  bool CompareAsOneConfig(const std::set<std::string>& keys) {
    Texts old;
    Texts now;
    for (const std::string& key : keys) {
      if (!IsLoadedWithItsFolder(key)) continue;
      old.Add(before_.Find(key), 0);
      now.Add(after_.Find(key), 0);
    }
    if (std::max(old.sources.size(), now.sources.size()) < 2 || AreSameBytes(old, now)) return false;
    const auto is_template = [](const eval::SourceFile& file) {
      return file.source.dialect() != syntax::Dialect::kNone;
    };
    if (std::ranges::any_of(old.sources, is_template) || std::ranges::any_of(now.sources, is_template))
      return false;
    const catalog::Catalog& catalog = CatalogOf(old, now);
    const auto [old_leans, old_fits] = Kinship(old, catalog);
    const auto [new_leans, new_fits] = Kinship(now, catalog);
    if (!old_fits || !new_fits || !(old_leans || old.sources.size() < 2) ||
        !(new_leans || now.sources.size() < 2) || !(old_leans || new_leans))
      return false;
    CompareConfigs(old, now);
    return true;
  }

  static bool AreSameBytes(const Texts& old, const Texts& now) {
    const auto name = [](const eval::SourceFile& file) {
      return std::string_view(file.path).substr(file.path.rfind('/') + 1);
    };
    return std::ranges::equal(old.sources, now.sources,
                              [&](const eval::SourceFile& left, const eval::SourceFile& right) {
                                return left.source.text() == right.source.text() &&
                                       (old.sources.size() == 1 || name(left) == name(right));
                              });
  }

  void CompareFiles(const Side::File* old_file, const Side::File* new_file) {
    const bool is_untouched = old_file != nullptr && new_file != nullptr &&
                              old_file->document.source().text() == new_file->document.source().text();
    std::size_t count = 0;
    for (const auto& [side, file] : {std::pair(&before_, old_file), std::pair(&after_, new_file)}) {
      if (file == nullptr) continue;
      if (!is_untouched && !file->document.problems().empty())
        Refuse(*side, *file, file->document.problems());
      count = std::max(count, file->document.regions().size());
    }
    const std::size_t earlier = result_.differences.size();
    for (std::size_t index = 0; index < count; ++index) {
      Texts old;
      Texts now;
      old.Add(old_file, index);
      now.Add(new_file, index);
      old.is_mapping || now.is_mapping ? CompareMappings(old, now) : CompareConfigs(old, now);
    }
    if (is_untouched || result_.differences.size() > earlier) return;
    if (HasUnreadConfig(old_file) || HasUnreadConfig(new_file)) {
      Change change{.kind = KindOfChange(old_file != nullptr, new_file != nullptr),
                    .address = ".",
                    .path = new_file != nullptr ? new_file->path : before_.Spell(old_file->path)};
      change.line = 1;
      result_.differences.push_back({{std::move(change)}});
    }
  }

  static bool HasUnreadConfig(const Side::File* file) {
    return file != nullptr && !file->path.ends_with(".md") &&
           std::ranges::any_of(file->document.Tally(false).skips, [](const Skip& skip) {
             return skip.reason == Skip::Reason::kTemplate || skip.reason == Skip::Reason::kUnmarked;
           });
  }

  // A mapping has no addresses, so it changes as a whole.
  void CompareMappings(const Texts& old, const Texts& now) {
    if (AreSameBytes(old, now)) return;
    syntax::Diagnostics errors;
    const syntax::Tree old_tree = syntax::bloblang::Parse(old.OrNothing().front().source, errors);
    const syntax::Tree new_tree = syntax::bloblang::Parse(now.OrNothing().front().source, errors);
    if (errors.empty() && old.is_mapping == now.is_mapping &&
        std::ranges::equal(TokensOf(old_tree), TokensOf(new_tree)))
      return;
    Keep({{ChangeOfWhole(old, now)}}, old, now);
  }

  // With where each statement ends, as line breaks decide that.
  static std::vector<std::string_view> TokensOf(const syntax::Tree& tree) {
    std::vector<std::string_view> tokens;
    for (const syntax::NodeRef statement : tree.root().children()) {
      for (syntax::TokenRef token = statement.first_token(); token <= statement.last_token();
           token = token.next())
        tokens.push_back(token.text());
      tokens.emplace_back();
    }
    return tokens;
  }

  void CompareConfigs(const Texts& old, const Texts& now) {
    const auto imports = [](const eval::SourceFile& file) {
      return file.source.text().find("import") != std::string_view::npos;
    };
    const bool are_same_bytes = AreSameBytes(old, now);
    if (are_same_bytes && std::ranges::none_of(now.sources, imports)) return;
    const catalog::Catalog& catalog = CatalogOf(old, now);
    const model::Config before(old.OrNothing(), eval::alloy::Variables(), before_.world(), catalog);
    const model::Config after(now.OrNothing(), eval::alloy::Variables(), after_.world(), catalog);
    if (before.root() != nullptr && after.root() != nullptr) {
      const auto is_compared_apart = [&](const std::string& path) {
        return after_.real_paths.contains(RealPath(path));
      };
      Difference difference = edit::diff::Compare(before, after, catalog, is_compared_apart);
      if (difference.changes.empty() && !are_same_bytes && MayRenderDifferently(old, now))
        difference.changes.push_back(ChangeOfWhole(old, now));
      Keep(std::move(difference), old, now);
    } else if (!are_same_bytes) {
      RefuseBroken(before_, before, old);
      RefuseBroken(after_, after, now);
    }
  }

  void RefuseBroken(const Side& side, const model::Config& config, const Texts& texts) {
    for (const model::File& broken : config.documents()) {
      if (config.root() != nullptr || broken.parsed_cleanly()) continue;
      const auto [file, region] = texts.regions.at(broken.path());
      Refuse(side, *file, region->ToHost(broken.diagnostics()));
    }
  }

  void Refuse(const Side& side, const Side::File& file, const syntax::Diagnostics& diagnostics) {
    result_.errors +=
        RenderWithoutSecrets(diagnostics, side.Spell(file.path), file.document.source(), options_.colour);
  }

  void Keep(Difference difference, const Texts& old, const Texts& now) {
    for (Change& change : difference.changes) {
      if (!change.is_imported) {
        const auto [file, region] = (change.is_placed_in_old() ? old : now).regions.at(change.path);
        const syntax::LineIndex& lines =
            lines_.try_emplace(file, file->document.source().text()).first->second;
        change.line = lines.PositionOf(region->ToHost(syntax::Range::At(change.offset, 0)).start).line;
      }
      if (change.is_placed_in_old()) change.path = before_.Spell(change.path);
    }
    if (!difference.changes.empty()) result_.differences.push_back(std::move(difference));
  }

  const Side& before_;
  const Side& after_;
  const Comparison::Options& options_;
  Comparison& result_;
  std::map<const Side::File*, syntax::LineIndex> lines_;
};

void RequireThere(const std::string& path) {
  if (path != "-" && platform::TypeOf(path) == platform::FileType::kMissing)
    throw FileError(Compose("there is no file or folder {}", syntax::Cite(path)));
}

void RequireAlike(const std::string& old_path, const std::string& new_path) {
  const auto is_folder = [](const std::string& path) {
    return platform::TypeOf(path) == platform::FileType::kFolder;
  };
  if (is_folder(old_path) != is_folder(new_path)) throw FileError("a file cannot be compared with a folder");
}

}  // namespace

void Comparison::Add(const std::string& old_path, const std::string& new_path, const Options& options) {
  RequireThere(old_path);
  RequireThere(new_path);
  RequireAlike(old_path, new_path);
  const Side before(old_path, nullptr, options);
  SideComparer(before, Side(new_path, nullptr, options), options, *this).Run();
}

void Comparison::AddSince(const std::string& revision, const std::string& path, const Options& options) {
  const Revision commit(revision, path);
  const std::string located = commit.Locate(path);
  if (platform::TypeOf(located) == platform::FileType::kMissing) RequireThere(path);
  const Side before(located, &commit, options);
  SideComparer(before, Side(path, nullptr, options), options, *this).Run();
}

}  // namespace oxbow::workspace
