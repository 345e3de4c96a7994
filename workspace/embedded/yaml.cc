#include <algorithm>

#include "eval/failure.h"
#include "eval/yaml/yaml_events.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/unicode.h"
#include "workspace/embedded/alloy_roles.h"
#include "workspace/embedded/host.h"
#include "workspace/embedded/yaml_roles.h"
#include "workspace/embedded/yaml_spelling.h"
#include "workspace/recognition.h"

namespace oxbow::workspace::embedded {
namespace {

using eval::YamlEvent;
using syntax::Range;

// libyaml counts characters, after any byte order mark.
class MarkOffsets {
 public:
  explicit MarkOffsets(std::string_view host) : host_(host), offset_(syntax::ByteOrderMarkSize(host)) {}

  // Takes time in proportion to the distance from the last mark.
  std::uint32_t Of(const yaml_mark_t& mark) {
    for (; index_ < mark.index && offset_ < host_.size(); ++index_) {
      do ++offset_;
      while (offset_ < host_.size() && syntax::IsContinuationByte(host_[offset_]));
    }
    for (; index_ > mark.index; --index_) {
      do --offset_;
      while (offset_ > 0 && syntax::IsContinuationByte(host_[offset_]));
    }
    return static_cast<std::uint32_t>(offset_);
  }

 private:
  std::string_view host_;
  std::size_t offset_;
  std::size_t index_ = 0;
};

class YamlReader {
 public:
  explicit YamlReader(std::string_view host) : host_(host), offsets_(host) {}

  Contents Run() {
    std::optional<eval::YamlEvents> events;
    try {
      events.emplace(host_);
      for (YamlEvent event = events->Next(); event.type != YAML_STREAM_END_EVENT; event = events->Next())
        Take(event);
    } catch (const eval::Failure& failure) {
      const bool is_malformed = events && events->parser().error != YAML_NO_ERROR;
      contents_.problem =
          is_malformed ? Explain(events->parser())
                       : syntax::Diagnostic(syntax::Code::kHost, Range::EmptyAt(seen_), failure.what());
      EndDocument();
    }
    return std::move(contents_);
  }

 private:
  enum class Awaits : std::uint8_t { kKey, kValue, kElement };

  // An excerpt, if its document turns out to be of the right kind.
  struct Candidate {
    Excerpt excerpt;
    bool is_agent_config;
  };

  void Take(const YamlEvent& event) {
    contents_.outline += static_cast<char>(event.type) + event.anchor + '\0' + event.tag + '\0';
    switch (event.type) {
      case YAML_SCALAR_EVENT:
        TakeScalar(event);
        break;
      case YAML_ALIAS_EVENT:
        Pass({offsets_.Of(event.place), offsets_.Of(event.end)});
        if (!awaits_key()) marked_.reset();
        EndNode({});
        break;
      case YAML_MAPPING_START_EVENT:
      case YAML_SEQUENCE_START_EVENT:
        kind_.NoteCollection(path_);
        open_.push_back(event.type == YAML_MAPPING_START_EVENT ? Awaits::kKey : Awaits::kElement);
        path_.emplace_back();
        break;
      case YAML_MAPPING_END_EVENT:
      case YAML_SEQUENCE_END_EVENT:
        open_.pop_back();
        path_.pop_back();
        EndNode({});
        break;
      case YAML_DOCUMENT_END_EVENT:
        seen_ = std::max(seen_, offsets_.Of(event.place));  // A marker ends with its document.
        EndDocument();
        break;
      default:
        break;
    }
  }

  bool awaits_key() const { return !open_.empty() && open_.back() == Awaits::kKey; }

  void EndNode(std::string_view text) {
    if (open_.empty() || open_.back() == Awaits::kElement) return;
    path_.back() = awaits_key() ? text : std::string_view();
    open_.back() = awaits_key() ? Awaits::kValue : Awaits::kKey;
  }

  // Reads the comments up to a scalar or an alias, and moves past it.
  void Pass(Range node) {
    if (!marked_ && node.start > seen_) marked_ = RoleOfMarker(host_.substr(seen_, node.start - seen_));
    seen_ = std::max(seen_, node.end);
  }

  // A marker at the end of a value's own line is meant for that value, not the next.
  void ReadCommentOnLine(Range value, char style) {
    const bool is_block = style == '|' || style == '>';
    const std::size_t next = std::min(host_.find_first_not_of(" \t", seen_), host_.size());
    if (!is_block && (value.size() == 0 || !host_.substr(next).starts_with('#'))) return;
    const HostLine line = HostLine::At(host_, is_block ? value.start : seen_);
    if (!marked_) marked_ = RoleOfMarker(line.content);
    seen_ = std::max(seen_, line.next);
  }

  void TakeScalar(const YamlEvent& event) {
    Range range{offsets_.Of(event.place), offsets_.Of(event.end)};
    range.start = SkipProperties(host_, range);
    Pass(range);
    const char style = event.is_plain || range.size() == 0 ? ' ' : host_[range.start];
    contents_.outline += style;
    const std::optional<Role> role = awaits_key() ? std::nullopt : RoleOfValue(event, range, style);
    if (role) {
      const bool is_agent_config = !marked_ && IsAgentConfig(path_);
      candidates_.push_back(
          {{*role, SpellScalar(host_, range, event.text), event.text.ends_with('\n')}, is_agent_config});
    } else {
      if (!event.is_plain && StartsWithComponent(event.text)) contents_.unmarked.push_back(range.start);
      contents_.outline.append(std::to_string(event.text.size())).append(":").append(event.text);
    }
    if (!awaits_key()) marked_.reset();
    EndNode(event.text);
  }

  std::optional<Role> RoleOfValue(const YamlEvent& event, Range range, char style) {
    kind_.NoteScalar(path_, event.text);
    ReadCommentOnLine(range, style);
    std::optional<Role> role = RoleOfField(path_, style == '|');
    if (marked_ && role && role->is_fragment) marked_->is_fragment = true;
    if (!role && (style == '|' || style == '>')) role = RoleOfAlloyBlock(path_, event.text);
    if (marked_ && role && marked_->part_of.empty()) marked_->part_of = role->part_of;
    if (marked_) return marked_;
    // With a tag such as `!include` or `!!binary`, the text is not the value.
    const bool is_string = event.tag.empty() || event.tag == YAML_STR_TAG;
    const bool is_null = event.is_plain && (event.text == "~" || event.text == "null");
    return is_string && !is_null ? role : std::nullopt;
  }

  void EndDocument() {
    for (auto& [excerpt, is_agent_config] : candidates_) {
      if (excerpt.role.language == syntax::Language::kBloblang && !kind_.holds_mappings()) continue;
      if (is_agent_config && kind_.is_static_agent()) continue;
      contents_.excerpts.push_back(std::move(excerpt));
    }
    candidates_.clear();
    kind_ = {};
  }

  syntax::Diagnostic Explain(const yaml_parser_t& parser) {
    const std::uint32_t offset =
        parser.error == YAML_READER_ERROR
            ? static_cast<std::uint32_t>(std::min(parser.problem_offset, host_.size()))
            : offsets_.Of(parser.problem_mark);
    syntax::Diagnostic problem(syntax::Code::kHost, Range::EmptyAt(offset),
                               Compose("this is not valid YAML: {}",
                                       parser.problem != nullptr ? parser.problem : "it is malformed"));
    if (host_.substr(offset).starts_with('\t')) problem.help = "YAML is indented with spaces, never tabs";
    if (parser.context == nullptr || parser.context_mark.index == parser.problem_mark.index) return problem;
    return std::move(problem).See(Range::EmptyAt(offsets_.Of(parser.context_mark)),
                                  Compose("{} that starts here", parser.context));
  }

  std::string_view host_;
  MarkOffsets offsets_;
  Contents contents_;

  std::vector<Awaits> open_;
  std::vector<std::string> path_;  // One key for each of `open_`.
  std::uint32_t seen_ = 0;         // Comments before this offset have been read.
  std::optional<Role> marked_;     // If the next value follows `# oxbow: alloy`.
  DocumentKind kind_;
  std::vector<Candidate> candidates_;
};

}  // namespace

Contents ReadYaml(std::string_view host) {
  if (std::optional<syntax::Diagnostic> problem = syntax::DiagnoseInvalidUtf8(host))
    return {.problem = std::move(problem)};
  return YamlReader(host).Run();
}

}  // namespace oxbow::workspace::embedded
