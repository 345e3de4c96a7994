#include "edit/flow/junction.h"

#include "model/signal.h"

namespace oxbow::edit {
namespace {

// The name of the first attribute or export of that type, or empty.
template <typename Table>
std::string NameOfType(const Table& table, const eval::Type& type) {
  for (const auto& row : table) {
    if (row.type == type) return row.name;
  }
  return {};
}

std::optional<Junction> FindReceiverJunction(const catalog::CatalogEntry& first,
                                             const catalog::ExportSchema& receiver) {
  const std::string own = NameOfType(first.exports, receiver.type);
  const eval::Type list = eval::Type::List(receiver.type);
  if (own.empty()) return std::nullopt;
  if (const std::string attribute = NameOfType(first.body.attributes, list); !attribute.empty())
    return Junction{Junction::Kind::kReceiver, own, attribute, receiver.name};
  for (const catalog::BlockSchema& block : first.body.blocks) {
    if (!NameOfType(block.body->attributes, list).empty())
      return Junction{Junction::Kind::kSignals, own, block.name, receiver.name};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Junction> FindJunction(const catalog::CatalogEntry& first,
                                     const catalog::CatalogEntry& second) {
  for (const catalog::ExportSchema& exported : second.exports) {
    if (!model::IsReceiver(exported.type)) continue;
    if (std::optional<Junction> junction = FindReceiverJunction(first, exported)) return junction;
  }
  for (const catalog::AttributeSchema& attribute : second.body.attributes) {
    if (model::SignalOf(model::InnermostType(attribute.type)) != model::Signal::kTargets) continue;
    Junction junction{Junction::Kind::kTargets, NameOfType(first.exports, attribute.type),
                      NameOfType(first.body.attributes, attribute.type), attribute.name};
    if (!junction.first_export.empty() && !junction.first_attribute.empty()) return junction;
  }
  return std::nullopt;
}

}  // namespace oxbow::edit
