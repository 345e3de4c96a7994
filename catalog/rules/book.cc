#include "catalog/rules/book.h"

#include <algorithm>
#include <utility>

namespace oxbow::catalog {
namespace {

std::string_view NameOfSection(std::string_view section) {
  return section.empty() ? section : section.substr(1, section.find_first_of(" ]") - 1);
}

}  // namespace

std::span<const Rule> RuleShape::rules() const {
  std::call_once(is_read_, [this] {
    std::vector<Rule> rules;
    for (std::string_view section = book_.Seek(name_); NameOfSection(section) == name_;
         section = book_.SectionAfter(section)) {
      for (Rule& rule : ReadRules(section)) {
        if (rule.demand.kind == RuleTest::Kind::kUse) rule.used = &book_.ShapeCalled(rule.demand.words[0]);
        rules.push_back(std::move(rule));
      }
    }
    std::ranges::stable_sort(rules, {}, [](const Rule& rule) {
      return std::pair(rule.severity, rule.message.empty() && rule.help.empty());
    });
    rules_ = std::move(rules);
  });
  return rules_;
}

const RuleShape* RuleBook::Find(std::string_view name) const {
  const std::scoped_lock lock(mutex_);
  if (const auto known = answers_.find(name); known != answers_.end()) return known->second;
  const std::string_view found = NameOfSection(Seek(name));
  const RuleShape* shape =
      !found.empty() && found == name ? &shapes_.try_emplace(found, *this, found).first->second : nullptr;
  answers_.emplace(name, shape);
  return shape;
}

std::vector<std::string_view> RuleBook::Names() const {
  std::vector<std::string_view> names;
  for (std::string_view section = SectionFrom(0); !section.empty(); section = SectionAfter(section)) {
    if (names.empty() || names.back() != NameOfSection(section)) names.push_back(NameOfSection(section));
  }
  return names;
}

std::string_view RuleBook::SectionFrom(std::size_t offset) const {
  const std::size_t start = text_.find("\n[", offset);
  if (start == std::string_view::npos) return {};
  return text_.substr(start + 1, text_.find("\n[", start + 1) - start - 1);
}

std::string_view RuleBook::SectionAfter(std::string_view section) const {
  return SectionFrom(static_cast<std::size_t>(section.data() - text_.data()) + section.size());
}

std::string_view RuleBook::Seek(std::string_view name) const {
  std::size_t low = 0;
  for (std::size_t high = text_.size(); low < high;) {
    const std::size_t middle = low + (high - low) / 2;
    const std::string_view section = SectionFrom(middle);
    if (!section.empty() && NameOfSection(section) < name) {
      low = static_cast<std::size_t>(section.data() - text_.data());
    } else {
      high = middle;
    }
  }
  return SectionFrom(low);
}

const RuleShape& RuleBook::ShapeCalled(std::string_view name) const {
  const std::scoped_lock lock(mutex_);
  return shapes_.try_emplace(name, *this, name).first->second;
}

}  // namespace oxbow::catalog
