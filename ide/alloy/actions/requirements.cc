#include "ide/alloy/actions/requirements.h"

#include <algorithm>

#include "catalog/rules/applicable.h"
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

// The parts of the block at `path` of which the rule wants one. None for a rule of another kind.
std::vector<Steps> WantedParts(const catalog::ApplicableRule& rule, const Steps& path) {
  const RuleTest::Kind kind = rule.demand.test->kind;
  if (rule.depth != path.size() || (kind != RuleTest::Kind::kSet && kind != RuleTest::Kind::kWritten))
    return {};
  std::vector<Steps> parts;
  for (const Steps& field : rule.demand.paths) {
    const auto [in_path, in_field] = std::ranges::mismatch(path, field);
    if (in_path == path.end() && in_field != field.end()) parts.emplace_back(in_field, field.end());
  }
  return parts;
}

}  // namespace

Requirements::Requirements(const check::Options& options)
    : catalog_(CatalogFor(options)),
      named_(options.catalog == nullptr ? options.releases : catalog::Releases()) {}

std::vector<std::vector<Steps>> Requirements::DemandsAt(const Steps& path, bool with_conditions) const {
  std::vector<std::vector<Steps>> demands;
  for (const catalog::Release release : (named_ | catalog_.releases()).List()) {
    for (const catalog::ApplicableRule& rule : catalog::RulesAlong(path, release)) {
      if (!with_conditions && (!rule.conditions.empty() || rule.is_warning)) continue;
      if (std::vector<Steps> parts = WantedParts(rule, path); !parts.empty())
        demands.push_back(std::move(parts));
    }
  }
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
