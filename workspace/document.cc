#include "workspace/document.h"

#include <algorithm>

#include "printer/format.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"
#include "syntax/line_index.h"
#include "syntax/parse.h"
#include "syntax/strings.h"
#include "syntax/templates/markup.h"
#include "syntax/templates/recognition.h"
#include "workspace/embedded/host.h"
#include "workspace/embedded/templates.h"
#include "workspace/recognition.h"

namespace oxbow::workspace {
namespace {

using embedded::Contents;
using embedded::HostFormat;
using syntax::Code;
using syntax::Diagnostic;
using syntax::Diagnostics;
using syntax::Dialect;
using syntax::Source;

constexpr HostFormat kYaml = {embedded::ReadYaml, 2};
constexpr HostFormat kMarkdown = {embedded::ReadMarkdown, printer::kUsualIndent};
constexpr HostFormat kTerraform = {embedded::ReadTerraform, 2};

const HostFormat* HostFormatOf(std::string_view path) {
  const std::string rendered = syntax::ExtensionOf(syntax::templates::RenderedName(path).value_or(path));
  if (rendered == ".yaml" || rendered == ".yml") return &kYaml;
  const std::string extension = syntax::ExtensionOf(path);
  return extension == ".md" ? &kMarkdown : extension == ".tf" ? &kTerraform : nullptr;
}

// `dialect` is that of the host itself.
Contents ReadContents(const HostFormat& format, Dialect dialect, std::string_view host) {
  std::optional<Diagnostic> not_text = syntax::DiagnoseNonText(host);
  if (not_text) return {.problem = std::move(not_text)};
  return dialect != Dialect::kNone ? embedded::ReadTemplateOfYaml(host, dialect) : format.read(host);
}

bool Parses(const Region& region) {
  Diagnostics errors;
  static_cast<void>(syntax::Parse(region.source(), region.language(), errors));
  return errors.empty() ||
         errors.front().code == Code::kEncoding;  // That is the fault of the file, not of an example.
}

// The line feeds at the end are the host's business.
std::string_view WithoutLastLineFeeds(std::string_view text) {
  return text.substr(0, text.find_last_not_of('\n') + 1);
}

// `texts` has one for each excerpt.
bool HasOnlyTextsChanged(const Contents& before, const Contents& after,
                         std::span<const std::string_view> texts) {
  return !after.problem && after.outline == before.outline &&
         std::ranges::equal(
             after.excerpts, texts, [](const embedded::Excerpt& excerpt, std::string_view text) {
               return WithoutLastLineFeeds(excerpt.spelling.text()) == WithoutLastLineFeeds(text);
             });
}

bool IsOnOneLine(std::string_view text) {
  return WithoutLastLineFeeds(text).find('\n') == std::string_view::npos;
}

}  // namespace

struct Document::Host {
  const HostFormat& format;
  Dialect dialect;
  Contents contents;
  syntax::LineIndex lines;
};

bool IsHostName(std::string_view path) { return HostFormatOf(path) != nullptr; }

bool IsWrittenWhole(std::string_view path) {
  return syntax::templates::RenderedName(path) || HostFormatOf(path) == &kTerraform;
}

Source WithDialect(const Source& source, std::string_view path, std::optional<Dialect> setting) {
  return source.As(setting ? *setting : syntax::templates::DialectOfFile(path, source.text()));
}

Document::Document(std::string_view path, Source source, std::optional<syntax::Language> language,
                   Templates templates, std::optional<Dialect> dialect)
    : path_(path), templates_(templates), dialect_(dialect), source_(std::move(source)) {
  if (const HostFormat* format = language ? nullptr : HostFormatOf(path)) {
    ReadHost(*format);
    return;
  }
  language = language.value_or(syntax::LanguageOfPath(path));
  if (language == syntax::Language::kAlloy) source_ = WithDialect(source_, path, dialect);
  regions_.push_back(Region(source_, *language));
}

Document Document::WithText(Source source) const {
  const Document same(path_, std::move(source),
                      is_host() ? std::nullopt : std::optional(regions_.front().language()), templates_,
                      dialect_);
  return has_new_regions_ ? same : same.WithoutNewRegions();
}

Document Document::WithoutNewRegions() const {
  Document rest = *this;
  rest.has_new_regions_ = false;
  for (const Region& region : regions_) {
    if (region.is_new_ && !region.place_.is_interpolated)  // That is never formatted.
      rest.skips_.push_back(SkipAt(region.ToHost(syntax::Range()).start, Skip::Reason::kNotEverywhere));
  }
  std::erase_if(rest.regions_, [](const Region& region) { return region.is_new_; });
  return rest;
}

bool Document::ReadAsTemplate(Dialect dialect) {
  const std::string_view text = source_.text();
  auto host = std::make_shared<const Host>(
      Host{kYaml, dialect, ReadContents(kYaml, dialect, text), syntax::LineIndex(text)});
  if (host_ != nullptr && host->contents.excerpts.empty()) return false;
  host_ = std::move(host);
  AddRegions();
  return true;
}

void Document::ReadHost(const HostFormat& format) {
  const std::string_view text = source_.text();
  if (syntax::templates::RenderedName(path_)) {
    const Dialect dialect = WithDialect(source_, path_, dialect_).dialect();
    ReadAsTemplate(dialect != Dialect::kNone ? dialect : Dialect::kEnvsubst);
    return;
  }
  host_ = std::make_shared<const Host>(
      Host{format, Dialect::kNone, ReadContents(format, Dialect::kNone, text), syntax::LineIndex(text)});
  if (const std::optional<Diagnostic>& problem = host_->contents.problem) {
    std::optional<Diagnostic> cause =
        problem->code == Code::kHost ? embedded::DiagnoseTemplateHost(text) : std::nullopt;
    if (!cause) {
      problems_.Add(*problem);
    } else if ((dialect_ != Dialect::kNone &&
                ReadAsTemplate(text[cause->range.start] == '$' ? Dialect::kEnvsubst
                                                               : syntax::templates::DialectOfBraces(text))) ||
               (host_->contents.excerpts.empty() && !SeemsToHoldRegion(text))) {
      return;
    } else if (templates_ == Templates::kSkip) {
      skips_.push_back({Skip::Reason::kTemplate, path_});
      return;
    } else {
      problems_.Add(std::move(*cause).See(problem->range, problem->message));
      return;
    }
  }
  AddRegions();
}

void Document::AddRegions() {
  for (const embedded::Excerpt& excerpt : host_->contents.excerpts) {
    Region region(excerpt, source_.text(), host_->format.usual_indent);
    const bool is_config = excerpt.spelling.text() != "\n" && Admit(region, excerpt.role);
    (is_config ? regions_ : left_out_).push_back(std::move(region));
  }
  for (const std::uint32_t offset : host_->contents.unmarked)
    skips_.push_back(SkipAt(offset, Skip::Reason::kUnmarked));
  for (const std::uint32_t offset : host_->contents.inner_pipelines)
    skips_.push_back(SkipAt(offset, Skip::Reason::kInnerPipeline));
  for (const std::uint32_t offset : host_->contents.templated)
    skips_.push_back(SkipAt(offset, Skip::Reason::kTemplate));
}

bool Document::Admit(Region& region, const embedded::Role& role) {
  using Proof = embedded::Role::Proof;
  const auto skip = [&](Skip::Reason reason) {
    skips_.push_back(SkipAt(region.ToHost(syntax::Range()).start, reason));
    return false;
  };
  if (role.dialect) return true;
  if (role.place.is_interpolated)
    return !embedded::HasTemplateInInterpolation(region.source()) || skip(Skip::Reason::kTemplate);
  if (role.proof == Proof::kParses) return Parses(region) || skip(Skip::Reason::kUnparsed);
  if (role.proof == Proof::kParsesOrStartsRight && Parses(region)) return true;
  if (role.proof != Proof::kNone && !StartsWithComponent(region.source().text())) return false;

  std::optional<Diagnostic> cause = embedded::DiagnoseTemplateRegion(region.source(), region.language());
  if (region.language() == syntax::Language::kAlloy && (cause || role.is_new)) {
    const std::string_view text = region.source().text();
    const Dialect marked =
        cause ? syntax::templates::DialectOfTemplate(text) : syntax::templates::DialectOfMarkers(text);
    // In the config of a manifest that was named, a variable is more likely one that nothing fills in.
    const bool is_meant =
        role.is_new || role.proof != Proof::kNone || marked == Dialect::kGo || marked == Dialect::kJinja;
    region.source_ = region.source_.As(dialect_.value_or(is_meant ? marked : Dialect::kNone));
    region.is_new_ = true;
  }
  if (!cause || region.source().dialect() != Dialect::kNone) return true;
  // Charts pass such values through their templates, so there a placeholder is no mistake.
  const bool is_expected = templates_ == Templates::kSkip || role.proof != Proof::kNone;
  if (!is_expected) problems_.Add(region.ToHost(std::move(*cause)));
  return skip(Skip::Reason::kTemplate);
}

Skip Document::SkipAt(std::uint32_t offset, Skip::Reason reason) const {
  return {reason, path_, host_->lines.PositionOf(offset).line};
}

Reading Document::Tally(bool with_mappings) const {
  const auto counts = [&](const Region& region) {
    return with_mappings || region.language() == syntax::Language::kAlloy;
  };
  Reading reading{static_cast<std::size_t>(std::ranges::count_if(regions_, counts)), skips_};
  std::optional<syntax::LineIndex> lines;
  for (const Region& region : regions_) {
    if (region.source().dialect() == Dialect::kNone) continue;
    Diagnostics errors;
    std::vector<syntax::TextEdit> repairs;
    const syntax::Tree tree = syntax::Parse(region.source(), region.language(), errors, &repairs);
    if (tree.markup() == nullptr || !errors.empty()) continue;
    if (!lines) lines.emplace(source_.text());
    for (const syntax::Range part : tree.markup()->skipped)
      reading.skips.push_back(
          {Skip::Reason::kPartOfTemplate, path_, lines->PositionOf(region.ToHost(part).start).line});
  }
  return reading;
}

std::vector<Source> Document::Texts() const {
  std::vector<Source> texts;
  texts.reserve(regions_.size());
  for (const Region& region : regions_) texts.push_back(region.source());
  return texts;
}

std::vector<eval::SourceFile> Document::Configs(const std::string& path, const Region* except) const {
  std::vector<eval::SourceFile> configs;
  for (const Region& region : regions_) {
    if (&region != except && region.language() == syntax::Language::kAlloy)
      configs.push_back({path, region.source()});
  }
  return configs;
}

const Region* Document::RegionAt(std::uint32_t host_offset) const {
  for (const std::vector<Region>* list : {&regions_, &left_out_}) {
    for (const Region& region : *list) {
      if (region.FromHost(host_offset)) return &region;
    }
  }
  return nullptr;
}

bool Document::is_broken() const { return problems_.has_errors(); }

std::optional<Source> Document::Rewrite(std::span<const Source> texts, Diagnostics& diagnostics) const {
  if (!is_host()) return texts.front();
  if (is_broken()) {
    diagnostics.AddAll(problems_);
    return std::nullopt;
  }
  std::vector<syntax::TextEdit> edits;
  std::vector<std::string_view> expected;
  std::size_t index = 0;
  for (const embedded::Excerpt& excerpt : host_->contents.excerpts) {
    const embedded::Spelling& spelling = excerpt.spelling;
    const bool is_region = index < regions_.size() && regions_[index].spelling_ == &spelling;
    expected.push_back(is_region ? texts[index++].text() : spelling.text());
    std::optional<std::string> spelt = spelling.Respell(source_.text(), expected.back());
    if (!spelt) {
      diagnostics.Add(Diagnostic(Code::kHost, spelling.ToHost({}),
                                 "the new text cannot be written here without changing how the file is read")
                          .Help(spelling.is_made_of_lines() ? "make this change by hand"
                                                            : "write this value as a `|` block"));
      return std::nullopt;
    }
    if (*spelt != source_.Slice(spelling.extent())) edits.push_back({spelling.extent(), std::move(*spelt)});
  }
  if (edits.empty()) return source_;

  const syntax::Range first_change = syntax::Range::EmptyAt(edits.front().range.start);
  Source rewritten = ApplyEdits(source_, std::move(edits));
  if (rewritten.size() > syntax::kMaxSourceSize) {
    diagnostics.Add({Code::kSizeLimit, first_change, "this file would be over 256 MiB"});
  } else if (!HasOnlyTextsChanged(host_->contents,
                                  ReadContents(host_->format, host_->dialect, rewritten.text()), expected)) {
    diagnostics.Add(Diagnostic(Code::kProof, first_change,
                               "could not prove that the rest of this file would read the same")
                        .Help("the file was left as it is; make this change by hand"));
  } else {
    return rewritten;
  }
  return std::nullopt;
}

std::optional<Source> Document::Format(const printer::Options& options, Diagnostics& diagnostics,
                                       std::vector<Skip>* skips, const platform::Scheduler& scheduler) const {
  if (!is_host())
    return printer::Format(source_, regions_.front().FormatOptions(options), diagnostics, scheduler);
  std::vector<Source> texts;
  bool refused = is_broken();
  for (const Region& region : regions_) {
    if (region.place_.is_interpolated) {
      texts.push_back(region.source());
      continue;
    }
    Diagnostics errors;
    const std::optional<Source> text =
        printer::Format(region.source(), region.FormatOptions(options), errors);
    // A field is taken for a mapping by its name alone, so one that does not parse is only left alone.
    const bool must_parse = region.language() == syntax::Language::kAlloy && region.is_formatted_;
    if (!text && (must_parse || errors.front().code == Code::kProof)) {
      diagnostics.AddAll(region.ToHost(std::move(errors)));
      refused = true;
    }
    const embedded::Spelling& spelling = *region.spelling_;
    const bool fits =
        text && region.is_formatted_ && spelling.Respell(source_.text(), text->text()) &&
        (spelling.is_made_of_lines() || !IsOnOneLine(spelling.text()) || IsOnOneLine(text->text()));
    texts.push_back(fits ? *text : region.source());
    if (skips != nullptr && !fits && (text ? text->text() != region.source().text() : !must_parse)) {
      skips->push_back(
          SkipAt(spelling.extent().start, text ? Skip::Reason::kUnformattable : Skip::Reason::kUnparsed));
    }
  }
  if (!refused) return Rewrite(texts, diagnostics);
  diagnostics.AddAll(problems_);
  return std::nullopt;
}

}  // namespace oxbow::workspace
