#include "workspace/workspace.h"

#include <algorithm>
#include <new>

#include "model/definitions.h"
#include "model/file.h"
#include "syntax/line_index.h"
#include "syntax/templates/recognition.h"
#include "workspace/grouping.h"
#include "workspace/recovery.h"
#include "workspace/suspects.h"

namespace oxbow::workspace {
namespace {

// The statements of a template's definitions that may be for any block.
void AddUncheckedStatements(const Document& document, const std::string& path, std::vector<Skip>& skips) {
  std::optional<syntax::LineIndex> lines;
  for (const Region& region : document.regions()) {
    if (region.source().dialect() == syntax::Dialect::kNone || region.language() != syntax::Language::kAlloy)
      continue;
    const model::File file(path, region.source());
    if (!file.parsed_cleanly()) continue;
    for (const model::LooseStatement& statement : model::FindLooseStatements(file.tree())) {
      if (!statement.home.empty()) continue;
      if (!lines) lines.emplace(document.source().text());
      skips.push_back({Skip::Reason::kPartOfTemplate, path,
                       lines->PositionOf(region.ToHost(statement.range).start).line});
    }
  }
}

}  // namespace

syntax::Language LanguageOf(const Input& input) {
  return input.language.value_or(syntax::LanguageOfPath(input.path));
}

bool IsHost(const Input& input) { return !input.language && IsHostName(input.path); }

Document ReadDocument(const Input& input, Reader& reader) {
  using Templates = Document::Templates;
  return {input.path, reader.ReadAll(), input.language,
          input.origin == Input::Origin::kWalked ? Templates::kSkip : Templates::kReport,
          input.settings->dialect};
}

bool IsTemplate(const Input& input) {
  if (IsHost(input) || LanguageOf(input) != syntax::Language::kAlloy) return false;
  const std::optional<syntax::Dialect> setting = input.settings->dialect;
  return setting ? setting != syntax::Dialect::kNone
                 : syntax::templates::RenderedName(input.path).has_value();
}

std::optional<Document> WritablePart(const Input& input, const Document& document) {
  if (input.everywhere || (input.origin != Input::Origin::kWalked && IsWrittenWhole(input.path)))
    return document;
  if (document.is_host()) return document.WithoutNewRegions();
  const bool is_new = IsWrittenWhole(input.path) || (input.origin == Input::Origin::kWalked &&
                                                     syntax::ExtensionOf(input.path) == ".bloblang");
  return is_new ? std::nullopt : std::optional(document);
}

Reading Withheld(const Input& input) { return {.skips = {{Skip::Reason::kNotEverywhere, input.path}}}; }

std::string TroubleOf(const std::function<void()>& work) {
  try {
    work();
    return {};
  } catch (const FileError& error) {
    return error.what();
  } catch (const std::bad_alloc&) {
    return syntax::OutOfMemory().what();
  }
}

Workspace::Workspace(Options options)
    : options_(std::move(options)),
      found_(Discover(options_.paths, options_.stdin_name, folders_, options_.search)) {
  if (options_.releases.empty()) return;
  for (Input& input : found_.inputs) {
    if (input.settings == nullptr) continue;
    Settings& settings = retargeted_.try_emplace(input.settings, *input.settings).first->second;
    settings.check.Retarget(options_.releases);
    input.settings = &settings;
  }
}

Workspace::Workspace(std::vector<eval::SourceFile> texts) : texts_(std::move(texts)) {
  static const Settings kDefaults;
  for (const eval::SourceFile& text : texts_)
    found_.inputs.push_back({text.path, Input::Origin::kNamed, &kDefaults});
}

std::vector<std::string> Workspace::Recover(bool undoes) const {
  if (has_standard_input() && !has_several()) return {};
  return workspace::Recover(folders_.WithJournals(), inputs(), undoes);
}

Document Workspace::Read(const Input& input) const {
  if (!is_on_disk()) return {input.path, texts_[IndexOf(input)].source};
  Reader reader = Open(input);
  return ReadDocument(input, reader);
}

bool Workspace::has_standard_input() const {
  return std::ranges::any_of(
      found_.inputs, [](const Input& input) { return input.origin == Input::Origin::kStandardInput; });
}

std::vector<std::vector<std::size_t>> Workspace::Configs() const {
  return merges() ? GroupIntoConfigs(inputs()) : EachAlone();
}

std::vector<std::vector<std::size_t>> Workspace::EachAlone() const {
  std::vector<std::vector<std::size_t>> alone(inputs().size());
  for (std::size_t index = 0; index < alone.size(); ++index) alone[index] = {index};
  return alone;
}

Reading Workspace::Tally(const Input& input, const Document& document) const {
  const std::string_view text = document.source().text();
  if (options_.purpose != Purpose::kQuery && input.origin == Input::Origin::kStandardInput &&
      text.find_first_not_of(" \t\r\n") == std::string_view::npos)
    return {};
  if (document.is_broken()) return {.configs = 1};
  Reading reading = document.Tally(options_.purpose != Purpose::kQuery);
  if (options_.purpose == Purpose::kCheck) AddUncheckedStatements(document, input.path, reading.skips);
  return reading;
}

std::optional<Reading> Workspace::Excuse(const Input& input, const syntax::Diagnostics& diagnostics) const {
  if (input.origin != Input::Origin::kWalked || merges() || !diagnostics.Has(syntax::Code::kTemplate) ||
      IsTemplate(input))
    return std::nullopt;
  return Reading{.skips = {{Skip::Reason::kTemplate, input.path}}};
}

Workspace::Account Workspace::TakeAccount(Coverage read, Accounting how) {
  const bool is_gate = options_.purpose == Purpose::kCheck || options_.purpose == Purpose::kFormat;
  const bool was_asked = how.verbose || how.deny_skipped;
  const bool would_surprise = !has_standard_input() && (read.Has(Skip::Reason::kNotEverywhere) ||
                                                        read.Has(Skip::Reason::kPartOfTemplate));
  if (options_.purpose == Purpose::kFormat && !has_several() && !was_asked && !would_surprise) return {};
  for (Skip& skip : found_.skips) {
    if (is_gate || syntax::LanguageOfPath(skip.path) != syntax::Language::kBloblang)
      read.Add(std::move(skip));
  }
  for (Skip& skip : FindConfigsAmong(found_.suspects, is_gate, threads())) read.Add(std::move(skip));

  const bool denies = is_gate && (how.deny_skipped || found_.denies_skipped);
  return {how.verbose ? read.Listing() : "",
          was_asked || denies || (!read.is_whole() && !how.had_trouble) ? read.Summary() : "",
          denies && !read.is_whole()};
}

TransactionResult Workspace::Write(std::span<const FileChange> changes) const {
  return WriteTogether(changes, threads());
}

}  // namespace oxbow::workspace
