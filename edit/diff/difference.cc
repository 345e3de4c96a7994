#include "edit/diff/difference.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "edit/data/from_alloy.h"
#include "edit/diff/alignment.h"
#include "edit/diff/renames.h"
#include "edit/diff/rewiring.h"
#include "model/addresses.h"
#include "model/data_form.h"
#include "model/redaction.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/quoting.h"

namespace oxbow::edit::diff {
namespace {

using model::Instance;

std::string Below(const std::string& address, const std::string& step) {
  return address.empty() ? step : Compose("{}.{}", address, step);
}

// Takes those that have `sequence` off the front of `parts`.
std::span<const Part> TakeSequence(std::span<const Part>& parts, const std::string& sequence) {
  const auto end = std::ranges::find_if(parts, [&](const Part& part) { return part.sequence != sequence; });
  const std::span<const Part> taken(parts.begin(), end);
  parts = parts.subspan(taken.size());
  return taken;
}

class Comparer {
 public:
  Comparer(const model::Config& before, const model::Config& after, const catalog::Catalog& catalog,
           const std::function<bool(const std::string&)>& is_compared_apart)
      : old_secrets_(before, catalog), new_secrets_(after, catalog), is_compared_apart_(is_compared_apart) {}

  // Gives the new labels of the old module's blocks.
  Relabelling CompareModules(const Instance& before, const Instance& after) {
    Correspondence same = FindRenames(before, after);
    for (const auto& [old, now] : same.renamed) {
      const std::string address = AddressOf(*old->entity);
      Add({Change::Kind::kRenamed, address, address, AddressOf(*now->entity)}, *now->entity->document,
          now->entity->node);
    }
    CompareParts(PartOf(before, same.labels), PartOf(after, {}), "", "");
    for (const auto& [old, now] : same.imports) CompareImports(*old, *now);
    return std::move(same.labels);
  }

  std::vector<Change> changes;

 private:
  void CompareImports(const model::Component& old, const model::Component& now) {
    if ((old.imported == nullptr) != (now.imported == nullptr)) {
      const auto state = [](const model::Component& import) {
        return import.imported != nullptr ? "\"a module that was read\""
                                          : "\"a module that could not be read\"";
      };
      Add({Change::Kind::kChanged, AddressOf(*now.entity), state(old), state(now)}, *now.entity->document,
          now.entity->node);
    }
    if (old.imported == nullptr || now.imported == nullptr ||
        !followed_.emplace(old.imported, now.imported).second)
      return;
    const auto is_apart = [&](const model::Entity& entity) {
      return is_compared_apart_ && is_compared_apart_(entity.document->path());
    };
    const auto& entities = now.imported->module.entities;
    if (!entities.empty() && std::ranges::all_of(entities, is_apart)) return;
    const bool was_imported = std::exchange(is_imported_, true);
    CompareModules(*old.imported, *now.imported);
    is_imported_ = was_imported;
  }

  void CompareParts(const Part& old_block, const Part& new_block, const std::string& old_address,
                    const std::string& new_address) {
    std::span<const Part> before = old_block.parts;
    std::span<const Part> after = new_block.parts;
    while (!before.empty() || !after.empty()) {
      const bool is_old_first =
          after.empty() || (!before.empty() && before.front().sequence < after.front().sequence);
      const std::string& sequence = (is_old_first ? before : after).front().sequence;
      const std::span<const Part> old_sequence = TakeSequence(before, sequence);
      for (const auto& [old, now] : Align(old_sequence, TakeSequence(after, sequence))) {
        if (old != nullptr && now != nullptr && old->content == now->content) continue;
        const Part& part = now != nullptr ? *now : *old;
        const bool is_block = part.node.Is(syntax::NodeKind::kBlock);
        if (old != nullptr && now != nullptr && is_block) {
          CompareParts(*old, *now, Below(old_address, old->step), Below(new_address, now->step));
          continue;
        }
        const Change::Kind kind = old == nullptr   ? Change::Kind::kAdded
                                  : now == nullptr ? Change::Kind::kRemoved
                                                   : Change::Kind::kChanged;
        Add({kind, Below(now != nullptr ? new_address : old_address, part.step), TextOf(old, old_secrets_),
             TextOf(now, new_secrets_), is_block},
            *part.file, part.node);
      }
    }
  }

  static std::string TextOf(const Part* part, const model::Redaction& redaction) {
    if (part == nullptr) return {};
    const std::string text = redaction.TextOf(part->node);
    const std::optional<syntax::alloy::Assignment> attribute =
        syntax::Cast<syntax::alloy::Assignment>(part->node);
    return text.substr(
        attribute
            ? std::min<std::size_t>(attribute->value().range().start - part->node.range().start, text.size())
            : 0);
  }

  void Add(Change change, const model::File& file, syntax::NodeRef node) {
    change.path = file.path();
    change.offset = node.range().start;
    change.is_imported = is_imported_;
    if (is_imported_)
      change.line =
          lines_.try_emplace(&file, file.tree().source().text()).first->second.PositionOf(change.offset).line;
    changes.push_back(std::move(change));
  }

  model::Redaction old_secrets_;
  model::Redaction new_secrets_;
  const std::function<bool(const std::string&)>& is_compared_apart_;
  std::set<std::pair<const Instance*, const Instance*>> followed_;
  std::map<const model::File*, syntax::LineIndex> lines_;
  bool is_imported_ = false;
};

}  // namespace

Difference Compare(const model::Config& before, const model::Config& after, const catalog::Catalog& catalog,
                   const std::function<bool(const std::string&)>& is_compared_apart) {
  Comparer comparer(before, after, catalog, is_compared_apart);
  const Relabelling labels = comparer.CompareModules(*before.instance(), *after.instance());
  Difference difference{std::move(comparer.changes)};
  std::ranges::stable_sort(difference.changes, {}, [](const Change& change) {
    return std::tuple(change.is_imported, !change.is_placed_in_old(), std::string_view(change.path),
                      change.offset);
  });
  if (!difference.changes.empty()) TraceRewiring(before, after, labels, difference);
  return difference;
}

std::string InDataForm(const Change& change, const std::string& text) {
  std::string out;
  if (text.empty()) return out;
  if (change.kind == Change::Kind::kRenamed) {
    syntax::AppendJsonString(text, out);
    return out;
  }
  const model::File file("", syntax::Source(change.is_block ? text : "value = " + text));
  const syntax::NodeRef statement = file.tree().root().first_child();
  syntax::Diagnostics repeats;
  if (file.parsed_cleanly())
    out = ToDataForm(change.is_block ? statement : statement.first_child(), repeats).value_or("");
  if (out.empty()) model::WriteExpressionObject(text, out);
  return out;
}

}  // namespace oxbow::edit::diff
