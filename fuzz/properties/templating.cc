#include "fuzz/properties/templating.h"

#include <algorithm>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "check/check.h"
#include "fuzz/properties/parsing.h"
#include "fuzz/properties/violation.h"
#include "printer/format.h"
#include "printer/proof.h"
#include "syntax/alloy/parse.h"
#include "syntax/templates/tags.h"
#include "syntax/walk.h"

namespace oxbow::properties {
namespace {

using syntax::Dialect;
using syntax::Source;
using syntax::templates::Tag;

class Speller : public syntax::TreeVisitor {
 public:
  void Enter(syntax::NodeKind /*kind*/, syntax::Range /*range*/) override {}
  void Leave() override {}
  void Leaf(std::string_view /*kind*/, syntax::Range range) override {
    Require(range.start == end, "the leaves follow each other");
    end = range.end;
  }
  std::uint32_t end = 0;
};

// A model of the engines, in which a seed decides each branch and each value. tests/templates/engines has the
// real ones.
class Renderer {
 public:
  Renderer(const Source& source, std::uint32_t seed)
      : source_(source),
        tags_(syntax::templates::FindTags(source.text(), source.dialect()).all),
        random_(seed),
        trims_blocks_(seed % 2 == 0) {}

  Source Run() {
    RenderBranch(0, true);
    return Source(out_);
  }

 private:
  // From the text before the tag at `index`. Returns the index of the tag that ends the branch.
  std::size_t RenderBranch(std::size_t index, bool is_taken) {
    for (;; ++index) {
      if (is_taken) out_ += TextBefore(index);
      if (index == tags_.size() || tags_[index].role > Tag::Role::kOpen) return index;
      if (tags_[index].role == Tag::Role::kOpen) {
        index = RenderGroup(index, is_taken);
      } else if (is_taken && tags_[index].role == Tag::Role::kOutput) {
        out_ += ValueOf(source_.Slice(tags_[index].range));
      }
    }
  }

  std::size_t RenderGroup(std::size_t index, bool is_taken) {
    constexpr int kMostRepeats = 8;
    if (is_taken && tags_[index].group == Tag::Group::kLoop && random_() % 2 == 0 &&
        ++repeats_ < kMostRepeats)
      RenderBranch(index + 1, true);
    while (tags_[index].role != Tag::Role::kClose) {
      const bool is_chosen = is_taken && random_() % 3 != 0;
      is_taken = is_taken && !is_chosen;
      index = RenderBranch(index + 1, is_chosen);
    }
    return index;
  }

  std::string_view ValueOf(std::string_view tag) {
    const auto has = [&](std::string_view name) { return tag.find(name) != std::string_view::npos; };
    const bool is_other = random_() % 2 == 0;
    if (has("rules")) return is_other ? "" : "\nrule { }\n";
    if (has("items")) return is_other ? "" : "1, 2,";
    if (has("fields")) return is_other ? "" : "k = 1,";
    return has("value") ? "\"v\"" : "w1";
  }

  std::string_view TextBefore(std::size_t index) const {
    const std::uint32_t start = index > 0 ? tags_[index - 1].range.end : 0;
    const std::uint32_t end =
        index < tags_.size() ? tags_[index].range.start : static_cast<std::uint32_t>(source_.size());
    std::string_view text = source_.Slice({start, end});
    // Terraform trims within one line, its line end included.
    const bool by_line = source_.dialect() == Dialect::kTerraform;
    if (index > 0 && tags_[index - 1].trims_after) {
      const std::size_t space = std::min(text.find_first_not_of(" \t\r\n"), text.size());
      if (by_line || source_.text()[start - 3] == '-') {
        text.remove_prefix(by_line ? std::min(space, std::min(text.find('\n'), space) + 1) : space);
      } else if (trims_blocks_) {
        text.remove_prefix(text.starts_with("\r\n") ? 2 : text.starts_with('\n') ? 1 : 0);
      }
    }
    if (index < tags_.size() && tags_[index].trims_before && !text.empty()) {
      const std::size_t line = by_line ? text.substr(0, text.size() - 1).rfind('\n') + 1 : 0;
      text = text.substr(0, std::max(line, text.find_last_not_of(" \t\r\n") + 1));
    }
    return text;
  }

  const Source& source_;
  std::vector<Tag> tags_;
  std::minstd_rand random_;
  bool trims_blocks_;
  int repeats_ = 0;
  std::string out_;
};

void CheckRenderings(const Source& before, const Source& after) {
  constexpr std::uint32_t kRenderings = 8;
  for (std::uint32_t seed = 1; seed <= kRenderings; ++seed) {
    const std::optional<syntax::Tree> old_tree = printer::ParseCleanly(Renderer(before, seed).Run());
    if (!old_tree) continue;
    const std::optional<syntax::Tree> new_tree = printer::ParseCleanly(Renderer(after, seed).Run());
    Require(new_tree.has_value(), "a rendering still parses");
    Require(std::ranges::equal(old_tree->tokens(), new_tree->tokens(),
                               [&](const syntax::Token& left, const syntax::Token& right) {
                                 return old_tree->source().Slice(left.range) ==
                                        new_tree->source().Slice(right.range);
                               }),
            "a rendering has the same tokens");
  }
}

}  // namespace

void CheckTemplate(const Source& source, bool is_valid) {
  syntax::Diagnostics errors;
  const syntax::Tree tree = syntax::alloy::Parse(source, errors);
  CheckDiagnostics(source, errors);
  Speller speller;
  Walk(tree, speller);
  Require(speller.end == source.size(), "the leaves spell the template");

  const eval::World world;
  const syntax::Diagnostics found =
      check::Checker(world).Check({"a", source}, syntax::Language::kAlloy, {}).front().diagnostics;
  CheckDiagnostics(source, found);
  Require(!is_valid || !found.has_errors(), "a valid template has no error");

  syntax::Diagnostics refusals;
  const std::optional<Source> formatted = printer::Format(source, {.repair = false}, refusals);
  Require(formatted.has_value() == errors.empty(), "only a syntax error is refused");
  if (!formatted || tree.markup() == nullptr) return;
  Require(printer::CheckFormat(*formatted, {}, refusals) == printer::Verdict::kFormatted,
          "formatting is stable");
  if (!syntax::templates::FindTags(source.text(), source.dialect()).has_own_delimiters)
    CheckRenderings(source, *formatted);
}

}  // namespace oxbow::properties
