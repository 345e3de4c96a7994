#include "workspace/document.h"

#include <algorithm>

#include "printer/format.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"
#include "syntax/line_index.h"
#include "syntax/parse.h"
#include "syntax/strings.h"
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
using syntax::Source;

constexpr HostFormat kYaml = {embedded::ReadYaml, 2};
constexpr HostFormat kMarkdown = {embedded::ReadMarkdown, printer::kUsualIndent};

const HostFormat* HostFormatOf(std::string_view path) {
  const std::string extension = syntax::ExtensionOf(path);
  if (extension == ".yaml" || extension == ".yml") return &kYaml;
  return extension == ".md" ? &kMarkdown : nullptr;
}

Contents ReadContents(const HostFormat& format, std::string_view host) {
  std::optional<Diagnostic> not_text = syntax::DiagnoseNonText(host);
  return not_text ? Contents{.problem = std::move(not_text)} : format.read(host);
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
  Contents contents;
  syntax::LineIndex lines;
};

bool IsHostName(std::string_view path) { return HostFormatOf(path) != nullptr; }

Document::Document(std::string_view path, Source source, std::optional<syntax::Language> language,
                   Templates templates)
    : path_(path), templates_(templates), source_(std::move(source)) {
  if (const HostFormat* format = language ? nullptr : HostFormatOf(path)) {
    ReadHost(*format);
  } else {
    regions_.push_back(Region(source_, language.value_or(syntax::LanguageOfPath(path))));
  }
}

void Document::ReadHost(const HostFormat& format) {
  const std::string_view text = source_.text();
  host_ = std::make_shared<const Host>(Host{format, ReadContents(format, text), syntax::LineIndex(text)});
  if (const std::optional<Diagnostic>& problem = host_->contents.problem) {
    std::optional<Diagnostic> cause =
        problem->code == Code::kHost ? embedded::DiagnoseTemplateHost(text) : std::nullopt;
    if (!cause) {
      problems_.Add(*problem);
    } else if (host_->contents.excerpts.empty() && !SeemsToHoldRegion(text)) {
      return;
    } else if (templates_ == Templates::kSkip) {
      skips_.push_back({Skip::Reason::kTemplate, path_});
      return;
    } else {
      problems_.Add(std::move(*cause).See(problem->range, problem->message));
      return;
    }
  }
  for (const embedded::Excerpt& excerpt : host_->contents.excerpts) {
    Region region(excerpt, text, format.usual_indent);
    const bool is_config = excerpt.spelling.text() != "\n" && Admit(region, excerpt.role);
    (is_config ? regions_ : left_out_).push_back(std::move(region));
  }
  for (const std::uint32_t offset : host_->contents.unmarked)
    skips_.push_back(SkipAt(offset, Skip::Reason::kUnmarked));
}

bool Document::Admit(const Region& region, const embedded::Role& role) {
  using Proof = embedded::Role::Proof;
  const auto skip = [&](Skip::Reason reason) {
    skips_.push_back(SkipAt(region.ToHost(syntax::Range()).start, reason));
    return false;
  };
  if (role.proof == Proof::kParses) return Parses(region) || skip(Skip::Reason::kUnparsed);
  if (role.proof == Proof::kParsesOrStartsRight && Parses(region)) return true;
  if (role.proof != Proof::kNone && !StartsWithComponent(region.source().text())) return false;

  std::optional<Diagnostic> cause = embedded::DiagnoseTemplateRegion(region.source(), region.language());
  if (!cause) return true;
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
  return {static_cast<std::size_t>(std::ranges::count_if(regions_, counts)), skips_};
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
  } else if (!HasOnlyTextsChanged(host_->contents, ReadContents(host_->format, rewritten.text()), expected)) {
    diagnostics.Add(Diagnostic(Code::kProof, first_change,
                               "could not prove that the rest of this file would read the same")
                        .Help("the file was left as it is; make this change by hand"));
  } else {
    return rewritten;
  }
  return std::nullopt;
}

std::optional<Source> Document::Format(const printer::Options& options, Diagnostics& diagnostics,
                                       std::vector<Skip>* skips) const {
  if (!is_host()) return printer::Format(source_, regions_.front().FormatOptions(options), diagnostics);
  std::vector<Source> texts;
  bool refused = is_broken();
  for (const Region& region : regions_) {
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
