#include "workspace/embedded/pipeline_roles.h"

#include <algorithm>
#include <array>

#include "syntax/bloblang/interpolations.h"
#include "syntax/language.h"
#include "syntax/strings.h"
#include "workspace/embedded/pipeline_names.h"

namespace oxbow::workspace::embedded {
namespace {

using Clue = PipelineField::Clue;
using syntax::HasWord;

// Whether users choose the keys of the object so named, as they do of HTTP headers.
bool HasFreeKeys(std::string_view name) {
  constexpr std::string_view kLastWords =
      "annotations arguments attributes claims columns definitions env environment extensions fields filters "
      "headers labels map meta metadata parameters params properties selector sort tags values variables "
      "vars";
  return HasWord(kLastWords, name.substr(name.rfind('_') + 1));
}

// A unit test's messages and expectations, and a template's defaults.
bool IsSampleData(KeyPath path) {
  if (path.size() > 1 && path[1].empty() && path[0] == "fields") return true;
  const auto tests = std::ranges::search(path, std::array<std::string_view, 2>{"tests", ""});
  if (tests.empty()) return false;
  const KeyPath in_test(tests.end(), path.end());
  if (in_test.size() == 4 && in_test[0] == "output_batches") return in_test[3] != "bloblang";
  return in_test.size() < 2 || in_test[0] != "mocks";
}

bool HasKeyOfMapping(KeyPath path) {
  const std::string_view key = KeyBack(path, 0);
  // `target_mapping` names a file.
  if (!HasWord(kMappingKeys, key) && (!key.ends_with("_mapping") || key == "target_mapping")) return false;
  // Under these, a user's name stands for a component.
  return !HasFreeKeys(KeyBack(path, 1)) || HasWord("branches mocks streams", KeyBack(path, 2));
}

bool IsFieldAmong(std::span<const ComponentFields> table, KeyPath path) {
  const auto last_keys = path.last(std::min<std::size_t>(path.size(), 4));
  return std::ranges::any_of(table, [&](const ComponentFields& row) {
    if (std::ranges::find(last_keys, row.component) == last_keys.end()) return false;
    return std::ranges::any_of(syntax::SplitAt(' ', row.paths), [&](std::string_view field) {
      const std::vector<std::string_view> keys = syntax::SplitAt('.', field);
      return KeyBack(path, keys.size()) == row.component &&
             std::ranges::equal(keys, path.last(keys.size()),
                                [](std::string_view wanted, std::string_view key) {
                                  return wanted == "*" || wanted == key;
                                });
    });
  });
}

bool ReadsLikeBloblang(std::string_view text) {
  return std::ranges::any_of(std::array{"root =", "root.", "this.", "${!"},
                             [&](const char* sign) { return text.find(sign) != std::string_view::npos; });
}

std::optional<Clue> FindClue(KeyPath path, std::string_view text, bool is_literal) {
  // In any other style it may be a path.
  if (syntax::LanguageOfPath(KeyBack(path, 0)) == syntax::Language::kBloblang &&
      (is_literal || (ReadsLikeBloblang(text) && syntax::IsOneOf(' ', text))))
    return Clue::kFileName;
  std::optional<Clue> clue;
  if (HasKeyOfMapping(path)) {
    clue = Clue::kKey;
  } else if (IsFieldAmong(kMappingsOfComponents, path)) {
    clue = Clue::kComponent;
  } else if (syntax::bloblang::MayHoldInterpolation(text) && !IsFieldAmong(kScriptsOfComponents, path)) {
    clue = Clue::kInterpolation;
  }
  return clue && !IsSampleData(path) ? clue : std::nullopt;
}

}  // namespace

std::optional<PipelineField> FindPipelineField(KeyPath path, std::string_view text, bool is_literal,
                                               bool is_marked) {
  std::optional<Clue> clue = FindClue(path, text, is_literal);
  if (is_marked && clue.value_or(Clue::kInterpolation) == Clue::kInterpolation) clue = Clue::kComponent;
  if (!clue) return std::nullopt;
  return PipelineField{.clue = *clue,
                       .is_marked = is_marked,
                       .is_nested = std::ranges::any_of(
                           path, [](std::string_view key) { return key == "config" || key == "streams"; }),
                       .is_prose = path.size() == 1 && HasWord("description summary", path[0]),
                       .has_label = path.size() == 1 && path[0] == "metrics_mapping"};
}

bool MayBeInnerPipeline(KeyPath path, std::string_view text) {
  if (text.find('\n') == std::string_view::npos) return false;
  const bool is_a_file = HasWord(".yaml .yml", syntax::ExtensionOf(KeyBack(path, 0))) ||
                         KeyBack(path, 0) == "config" || HasWord("data streams stringData", KeyBack(path, 1));
  if (!is_a_file || IsSampleData(path)) return false;
  return std::ranges::any_of(syntax::SplitAt('\n', text), [](std::string_view line) {
    const std::string_view key = line.substr(0, line.find(':'));
    return key != line && (HasWord(kPipelineSections, key) || HasWord("label streams", key));
  });
}

// Helm charts and operators keep a pipeline under `config`.
void PipelineKind::NoteCollection(KeyPath path) {
  const std::string_view key = KeyBack(path, 0);
  if (path.size() == 1) NoteTopKey(key);
  if (HasWord(kPipelineSections, key)) {
    (key == "pipeline" ? has_lone_pipeline_ : has_section_) |= path.size() == 1;
    has_section_in_config_ = has_section_in_config_ || KeyBack(path, 1) == "config";
    has_streams_ = has_streams_ || KeyBack(path, 2) == "streams";
  }
  has_section_ = has_section_ || (path.size() == 2 && path[0] == "pipeline" && key == "processors");
  has_tests_ = has_tests_ || (KeyBack(path, 2) == "tests" && key == "output_batches");
}

void PipelineKind::NoteScalar(KeyPath path, std::string_view value) {
  if (!reads_like_bloblang_ && other_top_keys_ < 2) reads_like_bloblang_ = ReadsLikeBloblang(value);
  if (path.size() != 1) return;
  NoteTopKey(path[0]);
  has_name_ = has_name_ || path[0] == "name";
  has_type_ = has_type_ || path[0] == "type";
  has_mapping_ = has_mapping_ || path[0] == "mapping";
  has_label_ = has_label_ || path[0] == "label";
}

void PipelineKind::NoteTopKey(std::string_view key) {
  if (other_top_keys_ > 1 || key == "label" || key == "meta") return;
  names_component_ = names_component_ || HasWord(kComponentNames, key);
  if (key != "processors") ++other_top_keys_;
}

// Each of the three signs is common by itself.
bool PipelineKind::is_bare_resource() const {
  const std::array signs = {has_label_, names_component_, reads_like_bloblang_};
  return other_top_keys_ <= 1 && std::ranges::count(signs, true) >= 2;
}

std::optional<Role> PipelineKind::RoleOf(const PipelineField& field) const {
  const bool is_all_pipeline = has_section_ || has_tests_ || is_template();
  const bool was_always_found =
      field.clue == Clue::kKey && (is_all_pipeline || has_section_in_config_ || has_lone_pipeline_);
  const bool is_in_pipeline = (is_all_pipeline && !(is_template() && field.is_prose)) || is_bare_resource() ||
                              (field.is_nested && (has_section_in_config_ || has_streams_));
  const bool is_file = field.clue == Clue::kFileName;
  if (!was_always_found && !is_in_pipeline && !is_file && !field.is_marked) return std::nullopt;
  return Role{.language = syntax::Language::kBloblang,
              .is_new = !was_always_found,
              .place = {.in_pipeline = true,
                        .is_interpolated = field.clue == Clue::kInterpolation,
                        .is_mounted = is_file,
                        .has_label = field.has_label}};
}

}  // namespace oxbow::workspace::embedded
