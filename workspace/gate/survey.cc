#include "workspace/gate/survey.h"

#include <algorithm>
#include <set>

#include "catalog/release.h"
#include "syntax/paths.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"
#include "workspace/checking.h"
#include "workspace/grouping.h"
#include "workspace/machine_world.h"
#include "workspace/parallel.h"
#include "workspace/workspace.h"

namespace oxbow::workspace {
namespace {

using check::StabilityLevel;

template <typename Key>
std::optional<Key> Commonest(const std::map<Key, std::size_t>& votes) {
  const auto most = std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; });
  return most != votes.end() ? std::optional(most->first) : std::nullopt;
}

// That of the first line inside a bracket that opens at the margin.
std::optional<int> IndentOf(std::string_view text) {
  bool is_inside = false;
  for (std::string_view line : syntax::SplitAt('\n', text)) {
    line = line.substr(0, line.find_last_not_of(" \t\r") + 1);
    if (line.empty()) continue;
    const std::size_t spaces = line.find_first_not_of(' ');
    if (is_inside && line[0] == '\t') return printer::kIndentWithTabs;
    if (is_inside && spaces > 0 && spaces <= printer::kMaxIndent) return static_cast<int>(spaces);
    is_inside = !syntax::IsOneOf(line[0], " \t#/") && syntax::IsOneOf(line.back(), "{[(");
  }
  return std::nullopt;
}

struct SurveyedFile {
  const Input* input;
  std::string path;                  // Relative to the folder.
  std::optional<Document> document;  // Nothing if it holds no config, or cannot be read.
  StabilityLevel stability = StabilityLevel::kGenerallyAvailable;
  bool community = false;
  std::size_t errors = 0;
  std::size_t warnings = 0;
  bool is_unformatted = false;
};

class Surveyor {
 public:
  Surveyor(const std::string& folder, unsigned threads)
      : folder_(folder),
        workspace_({.paths = {folder},
                    .search = {.embedded = true},
                    .purpose = Purpose::kCheck,
                    .threads = threads}),
        checker_(world_, FoldersOfConfigs(workspace_.inputs())) {}

  Survey Run() {
    ListFiles();
    ChooseReleases();
    AdoptSettings();
    RunInOrder(
        files_.size(), workspace_.threads(),
        [&](std::size_t index) { TroubleOf([&] { Examine(files_[index]); }); },
        [&](std::size_t index) { Count(files_[index]); });
    survey_.alloy_indent = Commonest(indents_[syntax::Language::kAlloy]);
    survey_.bloblang_indent = Commonest(indents_[syntax::Language::kBloblang]);
    AdoptSettings();
    RunInOrder(
        files_.size(), workspace_.threads(),
        [&](std::size_t index) { TroubleOf([&] { TryFormatting(files_[index]); }); },
        [&](std::size_t index) { survey_.unformatted += files_[index].is_unformatted ? 1U : 0U; });
    return std::move(survey_);
  }

 private:
  // Those that the survey would give so far.
  void AdoptSettings() {
    syntax::Diagnostics none;
    settings_ = ParseSettings(syntax::Source(SettingsTextOf(survey_)), none);
  }

  void TryFormatting(SurveyedFile& file) const {
    const std::optional<Document> writable =
        file.document ? WritablePart(*file.input, *file.document) : std::nullopt;
    if (!writable) return;
    printer::Options options = settings_.With(settings_.OverridesOf(file.path)).format;
    options.language = LanguageOf(*file.input);
    syntax::Diagnostics ignored;
    const std::optional<syntax::Source> formatted = writable->Format(options, ignored);
    file.is_unformatted = formatted && formatted->text() != writable->source().text();
  }

  void ListFiles() {
    const std::string root = RealPath(folder_);
    for (const Input& input : workspace_.inputs()) {
      if (input.walked_folder == nullptr) continue;
      const std::string inside = syntax::RelativePath(input.walked_folder->path(), root);
      bool has_own_settings = false;
      std::string below = root;
      for (const std::string_view part : syntax::SplitAt('/', inside)) {
        below = syntax::PathFrom(below, part);
        has_own_settings = has_own_settings || platform::TypeOf(syntax::PathFrom(below, kSettingsFileName)) ==
                                                   platform::FileType::kRegular;
      }
      if (!has_own_settings)
        files_.push_back(
            {&input, syntax::TidyPath(syntax::PathFrom(inside, syntax::FileNameOf(input.path)))});
    }
  }

  void ChooseReleases() {
    const std::vector<ImageTag> tags = FindImageTags(folder_);
    std::map<std::string, std::size_t> votes;
    std::map<std::string, std::set<std::string>> by_folder;
    for (const ImageTag& tag : tags) {
      ++votes[tag.release];
      by_folder[syntax::FolderPart(tag.path)].insert(tag.release);
    }
    if (tags.empty()) return;
    survey_.release = *std::ranges::find(tags, Commonest(votes), &ImageTag::release);
    for (const ImageTag& tag : tags) {
      const std::string folder = syntax::FolderPart(tag.path);
      // A pattern could not name any other folder without escapes.
      const bool is_plain = !folder.empty() && std::ranges::all_of(folder, [](char byte) {
        return syntax::IsAsciiWordByte(byte) || syntax::IsOneOf(byte, "/.- ");
      });
      const auto is_inside = [&](const SurveyedFile& file) {
        return !IsHost(*file.input) && file.path.starts_with(folder);
      };
      if (tag.release != survey_.release->release && by_folder[folder].size() == 1 && is_plain &&
          catalog::Release::Parse(tag.release) && std::ranges::any_of(files_, is_inside))
        survey_.other_releases.emplace(folder, tag);
    }
  }

  // It needs the strictest options under which it has its fewest errors.
  void Examine(SurveyedFile& file) const {
    Reader reader = Open(*file.input);
    const Document document = ReadDocument(*file.input, reader);
    if (document.is_broken() || document.Tally().configs == 0) return;
    check::Options options = settings_.With(settings_.OverridesOf(file.path)).check;
    options.extent = check::Extent::kFileInFolder;
    const auto check = [&](StabilityLevel stability, bool community) {
      options.stability = stability;
      options.community = community;
      return checker_.Check(document, file.input->path, options);
    };
    const auto errors_of = [](std::span<const check::Findings> all) {
      std::size_t count = 0;
      for (const check::Findings& findings : all)
        count += static_cast<std::size_t>(
            std::ranges::count_if(findings.diagnostics, &syntax::Diagnostic::is_error));
      return count;
    };
    const std::vector<check::Findings> loosest = check(StabilityLevel::kExperimental, true);
    if (!document.is_host() && workspace_.Excuse(*file.input, loosest.front().diagnostics)) return;
    const std::size_t fewest = errors_of(loosest);
    if (errors_of(check(StabilityLevel::kGenerallyAvailable, false)) > fewest) {
      file.community = errors_of(check(StabilityLevel::kExperimental, false)) > fewest;
      while (file.stability != StabilityLevel::kExperimental &&
             errors_of(check(file.stability, file.community)) > fewest)
        file.stability = static_cast<StabilityLevel>(static_cast<int>(file.stability) + 1);
    }
    file.errors = errors_of(std::span(loosest).first(1));
    file.warnings = loosest.front().diagnostics.size() - file.errors;
    file.document = document;
  }

  void Count(const SurveyedFile& file) {
    const std::optional<Document>& document = file.document;
    if (!document) return;
    ++survey_.files;
    survey_.errors += file.errors;
    survey_.warnings += file.warnings;
    survey_.community = survey_.community || file.community;
    if (file.stability > survey_.stability) {
      survey_.stability = file.stability;
      survey_.least_stable = file.path;
    }
    if (document->is_host()) {
      ++survey_.hosts;
      return;
    }
    const std::string_view text = document->source().text();
    survey_.has_crlf = survey_.has_crlf || text.substr(0, text.find('\n')).ends_with('\r');
    if (const std::optional<int> indent = IndentOf(text)) ++indents_[LanguageOf(*file.input)][*indent];
  }

  std::string folder_;
  Workspace workspace_;
  FileWorld world_;
  DocumentChecker checker_;
  std::vector<SurveyedFile> files_;
  Settings settings_;
  std::map<syntax::Language, std::map<int, std::size_t>> indents_;
  Survey survey_;
};

}  // namespace

Survey SurveyFolder(const std::string& folder, unsigned threads) { return Surveyor(folder, threads).Run(); }

}  // namespace oxbow::workspace
