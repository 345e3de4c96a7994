#include "ide/alloy/actions/requirements.h"

#include <algorithm>

#include "edit/release_changes.h"
#include "eval/alloy/print.h"
#include "syntax/strings.h"

namespace oxbow::ide::alloy {
namespace {

using catalog::BodySchema;
using catalog::RuleTest;

// A catalog of the user's could have a block require itself.
constexpr std::size_t kLongestPath = 8;

Steps Joined(Steps path, const Steps& more) {
  path.insert(path.end(), more.begin(), more.end());
  return path;
}

}  // namespace

Requirements::Requirements(const check::Options& options)
    : catalog_(CatalogFor(options)),
      named_(options.catalog == nullptr ? options.releases : catalog::Releases()) {}

void Requirements::FindDemands(const catalog::RuleShape& shape, catalog::SchemaPath below,
                               bool with_conditions, std::vector<std::vector<Steps>>& demands) const {
  for (const catalog::Rule& rule : shape.rules()) {
    if (!rule.releases.Overlaps(named_ | catalog_.releases()) || rule.scope.size() > below.size() ||
        !std::ranges::equal(rule.scope, below.first(rule.scope.size())) ||
        (!with_conditions && (!rule.conditions.empty() || rule.severity != syntax::Severity::kError)))
      continue;
    if (rule.used != nullptr) {
      FindDemands(*rule.used, below.subspan(rule.scope.size()), with_conditions, demands);
    } else if (rule.scope.size() == below.size() &&
               (rule.demand.kind == RuleTest::Kind::kSet || rule.demand.kind == RuleTest::Kind::kWritten)) {
      std::vector<Steps>& parts = demands.emplace_back();
      for (const catalog::RuleField& field : rule.demand.fields) {
        const std::vector<std::string_view> steps = syntax::SplitAt('/', field.path);
        parts.emplace_back(steps.begin(), steps.end());
      }
    }
  }
}

std::vector<std::vector<Steps>> Requirements::DemandsAt(const Steps& path, bool with_conditions) const {
  std::vector<std::vector<Steps>> demands;
  if (const catalog::RuleShape* shape = catalog::RuleBook::BuiltIn().Find(path.front()))
    FindDemands(*shape, catalog::SchemaPath(path).subspan(1), with_conditions, demands);
  for (std::vector<Steps>& parts : demands) {
    // A rule may name a group of blocks, as `auth` is for `auth.aws` and the rest.
    if (const BodySchema* body = FindMember(catalog_, path).body) {
      for (const catalog::BlockSchema& block : body->blocks) {
        if (std::ranges::count(parts, Steps{block.enum_group}) > 0) parts.push_back({block.name});
      }
    }
    const auto member = [&](const Steps& part) { return FindMember(catalog_, Joined(path, part)); };
    std::erase_if(parts, [&](const Steps& part) { return !member(part).exists(); });
    std::ranges::stable_partition(parts, [&](const Steps& part) { return !member(part).is_deprecated(); });
  }
  return demands;
}

std::vector<Steps> Requirements::Choices(const Steps& path) const {
  std::vector<Steps> choices;
  for (const std::vector<Steps>& parts : DemandsAt(path, true)) {
    for (const Steps& part : parts) {
      if (std::ranges::count(choices, part) == 0) choices.push_back(part);
    }
  }
  return choices;
}

bool Requirements::IsRequired(const Steps& path) const {
  return std::ranges::any_of(named_.List(), [&](catalog::Release release) {
    const catalog::Member member = FindMember(catalog::Catalog::BuiltIn(release), path);
    return member.attribute != nullptr ? member.attribute->required
                                       : member.block != nullptr && member.block->required;
  });
}

// By a default, or as it will be written in any case.
bool Requirements::IsMetUnwritten(const Steps& path, const Steps& part) const {
  const catalog::Member member = FindMember(catalog_, Joined(path, part));
  if (member.attribute == nullptr) return member.block->required;
  return member.attribute->required || !syntax::HasWord(R"(null "" 0 "0s" "0B" false [] {})",
                                                        eval::alloy::Print(member.attribute->default_value));
}

BodySchema Requirements::Lacking(const BodySchema& schema, const Steps& path, syntax::NodeRef written,
                                 std::vector<Steps> chosen) {
  const auto is_written = [&](const Steps& part) { return written && edit::FindWritten(written, part); };
  for (const std::vector<Steps>& parts : DemandsAt(path, false)) {
    const auto meets_it = [&](const Steps& part) {
      const auto leads_there = [&](const Steps& other) {
        return std::ranges::mismatch(part, other).in1 == part.end();
      };
      return is_written(part) || std::ranges::any_of(chosen, leads_there) || IsMetUnwritten(path, part);
    };
    if (!parts.empty() && std::ranges::none_of(parts, meets_it)) chosen.push_back(parts.front());
  }
  const auto is_lacking = [&](const auto& row) {
    const auto starts_with_it = [&](const Steps& part) { return part.front() == row.name; };
    return (row.required || std::ranges::any_of(chosen, starts_with_it) ||
            IsRequired(Joined(path, {row.name}))) &&
           !is_written({row.name});
  };
  std::vector<catalog::AttributeSchema> attributes;
  for (const catalog::AttributeSchema& attribute : schema.attributes) {
    if (is_lacking(attribute)) attributes.emplace_back(attribute).required = true;
  }
  std::vector<catalog::BlockSchema> blocks;
  for (const catalog::BlockSchema& block : schema.blocks) {
    if (path.size() == kLongestPath || !is_lacking(block)) continue;
    std::vector<Steps> inside;
    for (const Steps& part : chosen) {
      if (part.size() > 1 && part.front() == block.name) inside.emplace_back(part.begin() + 1, part.end());
    }
    blocks.emplace_back(block).required = true;
    blocks.back().body =
        &bodies_.emplace_back(Lacking(*block.body, Joined(path, {block.name}), {}, std::move(inside)));
  }
  return {.attributes = catalog::NameTable(std::move(attributes)),
          .blocks = catalog::NameTable(std::move(blocks))};
}

}  // namespace oxbow::ide::alloy
