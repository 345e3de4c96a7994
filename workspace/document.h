// A file, seen as the configs in it. Every command works on regions, and so serves all kinds of file alike.
//
// A plain file is one region that shares its text, at no cost. A YAML, Markdown or Terraform file is a
// host: its regions' texts are what the host's own reader would see, without indentation, quotes or escapes.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "check/bloblang/options.h"
#include "eval/world.h"
#include "platform/runtime/jobs.h"
#include "printer/options.h"
#include "syntax/diagnostic.h"
#include "syntax/language.h"
#include "workspace/skip.h"

namespace oxbow::workspace {

namespace embedded {
class Spelling;
struct Excerpt;
struct HostFormat;
struct Role;
}  // namespace embedded

// Whether the name is that of a YAML, Markdown or Terraform file, or of a template of YAML.
bool IsHostName(std::string_view path);

// Whether naming the file is enough to have all its regions written: it is a template, or Terraform.
bool IsWrittenWhole(std::string_view path);

// `source` with the dialect that the setting gives it, or else the file's name and markers.
syntax::Source WithDialect(const syntax::Source& source, std::string_view path,
                           std::optional<syntax::Dialect> setting);

class Region {
 public:
  const syntax::Source& source() const { return source_; }
  syntax::Language language() const { return language_; }
  // Whether it may refer to components that are defined elsewhere.
  bool is_fragment() const { return is_fragment_; }
  // The component, if it is some of one's statements.
  const std::string& part_of() const { return part_of_; }

  // Of Bloblang.
  const check::bloblang::Place& place() const { return place_; }

  // The user's choices, with this region's language, and what its host decides or has as a default.
  printer::Options FormatOptions(printer::Options chosen) const;

  syntax::Range ToHost(syntax::Range range) const;
  // Drops a fix that the host cannot hold.
  syntax::Diagnostic ToHost(syntax::Diagnostic diagnostic) const;
  syntax::Diagnostics ToHost(syntax::Diagnostics diagnostics) const;
  // Edits of the host with the same effect. Nothing if it cannot hold the result, as a folded scalar cannot.
  std::optional<std::vector<syntax::TextEdit>> ToHost(std::vector<syntax::TextEdit> edits) const;
  // Nothing if `offset` lies outside the region.
  std::optional<std::uint32_t> FromHost(std::uint32_t offset) const;

 private:
  friend class Document;

  Region(syntax::Source source, syntax::Language language)
      : source_(std::move(source)), language_(language) {}
  Region(const embedded::Excerpt& excerpt, std::string_view host, int usual_indent);

  std::vector<syntax::TextEdit> FixInHost(std::vector<syntax::TextEdit> fix) const;

  syntax::Source source_;
  syntax::Language language_;
  bool is_fragment_ = false;
  bool is_formatted_ = true;
  bool is_new_ = false;  // As in `embedded::Role`.
  std::string part_of_;
  check::bloblang::Place place_;
  const embedded::Spelling* spelling_ = nullptr;  // Null in a plain file. The document owns it, and `host_`.
  std::string_view host_;
  int usual_indent_ = printer::kUsualIndent;
};

// Immutable. Its regions are valid for as long as it is, also after it has been moved.
class Document {
 public:
  // A walk skips and counts the templates in a host; in a file that was named, they are problems.
  enum class Templates : bool { kReport, kSkip };

  // The path's extension decides how `source` is read, unless `language` is given: then it is a plain file.
  // `dialect` is the setting.
  Document(std::string_view path, syntax::Source source, std::optional<syntax::Language> language = {},
           Templates templates = Templates::kReport, std::optional<syntax::Dialect> dialect = {});

  const syntax::Source& source() const { return source_; }
  bool is_host() const { return host_ != nullptr; }

  // In the order of the text. If the host is malformed, those before the mistake.
  std::span<const Region> regions() const { return regions_; }
  std::vector<syntax::Source> Texts() const;
  // The Alloy regions but `except`, as files called `path`: what a config in a host has for neighbours.
  std::vector<eval::SourceFile> Configs(const std::string& path, const Region* except = nullptr) const;
  std::size_t IndexOf(const Region& region) const {
    return static_cast<std::size_t>(&region - regions_.data());
  }
  // Null if there is none. It may be one that `regions` leaves out, such as a code fence that is being typed.
  const Region* RegionAt(std::uint32_t host_offset) const;

  // What is wrong with the host itself, and its templates. A plain file has none.
  const syntax::Diagnostics& problems() const { return problems_; }
  // Whether any of the problems is an error. Such a document is never rewritten.
  bool is_broken() const;

  // Its configs, and what else in it looks like one.
  Reading Tally(bool with_mappings = true) const;

  // Another text of the same file, read in the same way.
  Document WithText(syntax::Source source) const;

  // The same without the regions that only `--everywhere` lets a command write. They are counted as skipped.
  Document WithoutNewRegions() const;

  // The document's text once each region has the one of `texts` at its index. A host is read again, to
  // prove that these regions hold those texts and that nothing else has changed.
  //
  // Nothing, and an error in `diagnostics`, if the host is broken or cannot hold a text.
  [[nodiscard]] std::optional<syntax::Source> Rewrite(std::span<const syntax::Source> texts,
                                                      syntax::Diagnostics& diagnostics) const;

  // Like `printer::Format`, for every region. Diagnostics have the host's offsets.
  // A region that has to be left as it is goes to `skips`.
  [[nodiscard]] std::optional<syntax::Source> Format(
      const printer::Options& options, syntax::Diagnostics& diagnostics, std::vector<Skip>* skips = nullptr,
      const platform::Scheduler& scheduler = platform::RunOneByOne) const;

 private:
  struct Host;

  void ReadHost(const embedded::HostFormat& format);
  // Whether it is a config. If it only looks like one, notes why not.
  bool Admit(Region& region, const embedded::Role& role);
  // Whether it could be read as a template of YAML, and has a config.
  bool ReadAsTemplate(syntax::Dialect dialect);
  void AddRegions();
  Skip SkipAt(std::uint32_t offset, Skip::Reason reason) const;

  std::string path_;
  Templates templates_;
  std::optional<syntax::Dialect> dialect_;
  bool has_new_regions_ = true;  // Whether `regions_` may.
  syntax::Source source_;
  std::shared_ptr<const Host> host_;
  std::vector<Region> regions_;
  std::vector<Region> left_out_;
  syntax::Diagnostics problems_;
  std::vector<Skip> skips_;
};

}  // namespace oxbow::workspace
