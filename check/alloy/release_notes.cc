#include "check/alloy/release_notes.h"

#include <algorithm>

#include "catalog/history.h"
#include "catalog/upgrades.h"
#include "check/options.h"
#include "eval/alloy/library/library.h"
#include "syntax/strings.h"

namespace oxbow::check::alloy {
namespace {

using catalog::Releases;
using catalog::ReleasesWhere;

// What a release may change of the values that an attribute takes.
bool TakeTheSame(const AttributeSchema& left, const AttributeSchema& right, Code code) {
  return code == Code::kChoice ? left.values == right.values : left.type == right.type;
}

// Advice is worded for the newest library, where an old release may have only a function's alias.
void KeepToLibrary(Diagnostic& diagnostic, const eval::LibrarySubset& library) {
  for (const auto& [name, message] : library.excluded()) {
    const eval::alloy::Builtin* builtin = eval::alloy::FindBuiltin(name);
    const std::string_view alias = builtin != nullptr && library.Has(builtin->alias) ? builtin->alias : "";
    if (diagnostic.guess == name) diagnostic.guess = alias;
    const std::string cited = '`' + name;
    for (std::size_t at = diagnostic.help.find(cited); at != std::string::npos;
         at = diagnostic.help.find(cited, at + 1)) {
      const std::size_t end = at + cited.size();
      if (!syntax::IsOneOf(diagnostic.help[end], "`(")) continue;
      if (alias.empty()) {
        diagnostic.help += "; but " + message;
        break;
      }
      diagnostic.help.replace(at + 1, name.size(), alias);
    }
  }
}

class ReleaseNoter {
 public:
  explicit ReleaseNoter(const Catalog& catalog)
      : catalog_(catalog), here_(catalog.releases()), is_named_(here_.oldest() == here_.newest()) {}

  // Takes those that start inside the children of `parent`, which are in source order.
  void NoteWithin(NodeRef parent, std::span<Diagnostic*> found, std::vector<std::string> path) const {
    for (NodeRef child = parent.first_child(); child && !found.empty(); child = child.next_sibling()) {
      const auto count_before = [&](std::uint32_t offset) {
        const auto is_before = [&](const Diagnostic* one) { return one->range.start < offset; };
        return static_cast<std::size_t>(std::ranges::partition_point(found, is_before) - found.begin());
      };
      found = found.subspan(count_before(child.range().start));
      const std::span<Diagnostic*> inside = found.first(count_before(child.range().end));
      if (inside.empty()) continue;
      const bool is_block = Block::Fits(child);
      path.push_back(is_block ? model::NameOf(Block(child)) : std::string(child.first_token().text()));
      for (Diagnostic* diagnostic : inside) {
        if (!is_block || diagnostic->range.start == child.range().start) Note(*diagnostic, child, path);
      }
      if (is_block) NoteWithin(child, inside, HoldsComponents(path) ? std::vector<std::string>() : path);
      path.pop_back();
    }
  }

 private:
  bool HoldsComponents(catalog::SchemaPath path) const {
    const BodySchema* body = FindMember(catalog_, path).body;
    return body != nullptr && body->open == BodySchema::Open::kConfig;
  }

  void Note(Diagnostic& diagnostic, NodeRef statement, catalog::SchemaPath path) const {
    const bool is_at_name = diagnostic.range.start == statement.range().start;
    switch (diagnostic.code) {
      case Code::kUnknownComponent:
      case Code::kRemovedComponent:
        return NoteComponent(diagnostic, path);
      case Code::kUnknownAttribute:
      case Code::kUnknownBlock:
        return is_at_name ? NoteStatement(diagnostic, Block::Fits(statement), path) : void();
      case Code::kDeprecated:
        return is_at_name ? NoteDeprecation(diagnostic, path) : void();
      default:
        break;
    }
    if (!is_named_) return;
    if (diagnostic.code == Code::kExport) {
      NoteExport(diagnostic, statement);
    } else if (!Block::Fits(statement)) {
      NoteValue(diagnostic, path);
    } else if (diagnostic.code == Code::kStability) {
      NoteStability(diagnostic, path);
    } else if (diagnostic.code == Code::kMissingAttribute || diagnostic.code == Code::kMissingBlock) {
      NoteMissing(diagnostic, Block(statement), path);
    }
  }

  std::string InRelease() const { return is_named_ ? " in Alloy " + here_.Description() : ""; }

  std::string AdviseOnAbsent(Releases having) const {
    return having.Before(here_).empty() ? "upgrade the collector, or do without it" : "";
  }

  void NoteComponent(Diagnostic& diagnostic, catalog::SchemaPath path) const {
    const Releases having = ReleasesWhere(path, &catalog::Member::exists);
    if (having.empty() || having.Overlaps(here_)) return;
    diagnostic.message =
        Compose("`{}` is {} Alloy{}: {}", path.front(), is_named_ ? "not in" : "no longer in",
                is_named_ ? ' ' + here_.Description() : "", DescribeAbsence(having, here_));
    if (diagnostic.code != Code::kRemovedComponent) diagnostic.help = AdviseOnAbsent(having);
    diagnostic.guess.clear();
  }

  void NoteStatement(Diagnostic& diagnostic, bool is_block, catalog::SchemaPath path) const {
    const Releases having = ReleasesWhere(path, [&](const catalog::Member& member) {
      return is_block ? member.block != nullptr : member.attribute != nullptr;
    });
    if (having.empty() || having.Overlaps(here_)) return;
    const catalog::Replacement* replacement = catalog::FindReplacement(path);
    diagnostic.message += Compose("{}: {}", InRelease(), DescribeAbsence(having, here_));
    if (replacement != nullptr && !having.Before(here_).empty()) {
      diagnostic.help = replacement->help;
    } else if (!FindMember(catalog_, path).exists()) {
      diagnostic.help = AdviseOnAbsent(having);
    }
    diagnostic.guess.clear();
  }

  static void NoteDeprecation(Diagnostic& diagnostic, catalog::SchemaPath path) {
    if (const catalog::Replacement* replacement = catalog::FindReplacement(path))
      diagnostic.help = replacement->help;
  }

  void NoteStability(Diagnostic& diagnostic, catalog::SchemaPath path) const {
    const CatalogEntry* entry = FindMember(catalog_, path).entry;
    if (entry == nullptr) return;
    diagnostic.message += InRelease();
    catalog::Stability level = entry->stability;
    for (const catalog::Release release : Releases::All().After(here_).List()) {
      const CatalogEntry* later = Catalog::BuiltIn(release).Find(entry->name);
      if (later == nullptr || later->stability >= level) continue;
      level = later->stability;
      diagnostic.message += Compose("; it is {} from {}", kStabilityLevels[static_cast<std::size_t>(level)],
                                    release.Spelling());
    }
  }

  void NoteMissing(Diagnostic& diagnostic, Block block, catalog::SchemaPath path) const {
    std::vector<std::string> written;
    for (const NodeRef statement : block.statements())
      written.emplace_back(statement.tree().source().Slice(NameRange(statement)));
    const auto is_met = [&](const auto& row) {
      return !row.required || std::ranges::find(written, row.name) != written.end();
    };
    const Releases content = ReleasesWhere(path, [&](const catalog::Member& member) {
      if (member.body == nullptr) return false;
      return diagnostic.code == Code::kMissingBlock ? std::ranges::all_of(member.body->blocks, is_met)
                                                    : std::ranges::all_of(member.body->attributes, is_met);
    });
    if (!content.empty() && !content.Overlaps(here_))
      diagnostic.message += Compose("{}, though not in {}", InRelease(), content.Description());
  }

  void NoteValue(Diagnostic& diagnostic, catalog::SchemaPath path) const {
    const AttributeSchema* attribute = FindMember(catalog_, path).attribute;
    if (attribute == nullptr || diagnostic.code == Code::kStability) return;
    const Releases differing = ReleasesWhere(path, [&](const catalog::Member& member) {
      return member.attribute != nullptr && !TakeTheSame(*member.attribute, *attribute, diagnostic.code);
    });
    if (differing.empty()) return;
    const catalog::Release nearest =
        differing.After(here_).empty() ? differing.newest() : differing.After(here_).oldest();
    const AttributeSchema& other = *FindMember(Catalog::BuiltIn(nearest), path).attribute;
    const std::vector<std::string_view> values(other.values.begin(), other.values.end());
    diagnostic.message += Compose(
        "{}; {} {}, `{}` takes {}", InRelease(), nearest > here_.newest() ? "from" : "up to",
        nearest.Spelling(), other.name,
        diagnostic.code == Code::kChoice && !values.empty() ? CiteAll(values, "or") : other.type.Spelling());
  }

  // It marks the last name of `component.label.export`.
  void NoteExport(Diagnostic& diagnostic, NodeRef statement) const {
    const syntax::Source& source = statement.tree().source();
    const std::string_view before = source.Slice({statement.range().start, diagnostic.range.end});
    std::vector<std::string_view> parts =
        syntax::SplitAt('.', before.substr(before.find_last_of(" \t\n=[({,+") + 1));
    if (parts.size() < 3) return;
    const std::string component = model::JoinParts(std::span(parts).first(parts.size() - 2));
    const Releases having = ReleasesWhere({&component, 1}, [&](const catalog::Member& member) {
      return member.entry != nullptr && member.entry->exports.Find(parts.back()) != nullptr;
    });
    if (!having.empty() && !having.Overlaps(here_))
      diagnostic.message += Compose("{}: {}", InRelease(), DescribeAbsence(having, here_));
  }

  const Catalog& catalog_;
  Releases here_;
  bool is_named_;
};

bool MayDependOnRelease(Code code) {
  constexpr Code kCodes[] = {Code::kUnknownComponent, Code::kRemovedComponent,
                             Code::kUnknownAttribute, Code::kUnknownBlock,
                             Code::kMissingAttribute, Code::kMissingBlock,
                             Code::kDeprecated,       Code::kStability,
                             Code::kExport,           Code::kType,
                             Code::kSecret,           Code::kCapsule,
                             Code::kDuration,         Code::kChoice,
                             Code::kNumericString};
  return std::ranges::find(kCodes, code) != std::end(kCodes);
}

}  // namespace

Diagnostics NoteReleases(const File& file, const Catalog& catalog) {
  Diagnostics noted = file.diagnostics();
  if (noted.empty() || !catalog.is_built_in()) return noted;
  std::vector<Diagnostic> all(noted.begin(), noted.end());
  std::vector<Diagnostic*> dependent;
  for (Diagnostic& diagnostic : all) {
    KeepToLibrary(diagnostic, catalog.library());
    if (file.parsed_cleanly() && MayDependOnRelease(diagnostic.code)) dependent.push_back(&diagnostic);
  }
  ReleaseNoter(catalog).NoteWithin(file.tree().root(), dependent, {});
  noted.Filter([](const Diagnostic&) { return false; });  // It keeps its limit, and whether that was passed.
  for (Diagnostic& diagnostic : all) noted.Add(std::move(diagnostic));
  return noted;
}

}  // namespace oxbow::check::alloy
