#include <algorithm>

#include "eval/failure.h"
#include "eval/yaml/yaml_events.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"
#include "syntax/typing_slips.h"
#include "syntax/unicode.h"
#include "workspace/embedded/alloy_roles.h"
#include "workspace/embedded/host.h"
#include "workspace/embedded/pipeline_roles.h"
#include "workspace/embedded/variable_mask.h"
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

Contents ReadPartOfYaml(std::string_view file, Range part);

class YamlReader {
 public:
  // Reads `host` in place of that part of `file`. The two differ only in masked variables.
  YamlReader(std::string_view file, Range part, std::string_view host)
      : file_(file), part_(part), host_(host), offsets_(host) {}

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
    bool is_agent_config = false;
    std::optional<PipelineField> field;  // If the document's kind decides its role.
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
        if (!awaits_key()) kind_.NoteCollection(path_);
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
    if (awaits_key() || !TakeValue(event, range, style)) {
      if (!event.is_plain && StartsWithComponent(event.text) && !IsStepOfPlan(path_))
        contents_.unmarked.push_back(part_.start + range.start);
      contents_.outline.append(std::to_string(event.text.size())).append(":").append(event.text);
    }
    if (!awaits_key()) marked_.reset();
    EndNode(event.text);
  }

  // False if it holds no config.
  bool TakeValue(const YamlEvent& event, Range range, char style) {
    const std::string_view written = file_.substr(part_.start, part_.size());
    const std::string text =
        host_.data() == written.data() ? event.text : Unmask(event.text, range, host_, written);
    const Range in_file = Range::At(part_.start + range.start, range.size());
    kind_.NoteScalar(path_, text);
    is_static_agent_ = is_static_agent_ || SaysStaticAgent(path_, text);
    ReadCommentOnLine(range, style);
    // With a tag such as `!include` or `!!binary`, the text is not the value.
    const bool is_string = event.tag.empty() || event.tag == YAML_STR_TAG;
    const bool is_null = event.is_plain && (text == "~" || text == "null");
    if (!marked_ && (!is_string || is_null)) return false;

    const bool is_inner = part_.size() < file_.size();
    const bool is_mapping = marked_ && marked_->language == syntax::Language::kBloblang;
    const std::optional<Role> role = is_mapping || is_inner ? std::nullopt : RoleOfAlloy(text, style);
    if (!role && !marked_ && !is_inner && MayBeInnerPipeline(path_, text) &&
        TakeInnerPipeline(text, in_file, style))
      return true;
    const std::optional<PipelineField> field =
        role ? std::nullopt : FindPipelineField(path_, text, style == '|', is_mapping);
    if (!role && !field) return false;
    candidates_.push_back({{role.value_or(Role()), SpellScalar(file_, in_file, text), text.ends_with('\n')},
                           !marked_ && IsAgentConfig(path_),
                           field});
    return true;
  }

  std::optional<Role> RoleOfAlloy(std::string_view text, char style) {
    std::optional<Role> role = RoleOfField(path_, style == '|');
    if (marked_ && role && role->is_fragment) marked_->is_fragment = true;
    if (!role && (style == '|' || style == '>') && !FindPipelineField(path_, {}, false, false))
      role = RoleOfAlloyBlock(path_, text);
    if (marked_ && role && marked_->part_of.empty()) marked_->part_of = role->part_of;
    return marked_ ? marked_ : role;
  }

  // The lines of a `|` block are YAML where they stand, as a margin changes nothing.
  bool TakeInnerPipeline(std::string_view text, Range block, char style) {
    Contents inner;
    if (style == '|') {
      HostLine first = HostLine::At(file_, HostLine::At(file_, block.start).next);
      if (text.starts_with("---\n")) first = HostLine::At(file_, first.next);
      inner = ReadPartOfYaml(file_, {std::min(first.start, block.end), block.end});
    }
    if ((style != '|' || inner.problem) && SeemsToHoldRegion(text))
      contents_.inner_pipelines.push_back(block.start);
    if (inner.problem || inner.excerpts.empty()) return false;
    contents_.outline += inner.outline;
    for (Excerpt& excerpt : inner.excerpts) {
      excerpt.role.is_new = excerpt.role.place.is_mounted = true;
      candidates_.push_back({std::move(excerpt)});
    }
    return true;
  }

  void EndDocument() {
    for (auto& [excerpt, is_agent_config, field] : candidates_) {
      const std::optional<Role> role = field ? kind_.RoleOf(*field) : excerpt.role;
      if (!role || (is_agent_config && is_static_agent_)) continue;
      excerpt.role = *role;
      contents_.excerpts.push_back(std::move(excerpt));
    }
    candidates_.clear();
    kind_ = {};
    is_static_agent_ = false;
  }

  syntax::Diagnostic Explain(const yaml_parser_t& parser) {
    const std::uint32_t offset =
        parser.error == YAML_READER_ERROR
            ? static_cast<std::uint32_t>(std::min(parser.problem_offset, host_.size()))
            : offsets_.Of(parser.problem_mark);
    syntax::Diagnostic problem(syntax::Code::kHost, Range::EmptyAt(offset),
                               Compose("this is not valid YAML: {}",
                                       parser.problem != nullptr ? parser.problem : "it is malformed"));
    problem.help = syntax::HelpForTypingSlip(file_, part_.start + offset);
    if (parser.context == nullptr || parser.context_mark.index == parser.problem_mark.index) return problem;
    return std::move(problem).See(Range::EmptyAt(offsets_.Of(parser.context_mark)),
                                  Compose("{} that starts here", parser.context));
  }

  std::string_view file_;
  Range part_;
  std::string_view host_;  // All offsets but those of excerpts are in this.
  MarkOffsets offsets_;
  Contents contents_;

  std::vector<Awaits> open_;
  std::vector<std::string> path_;  // One key for each of `open_`.
  std::uint32_t seen_ = 0;         // Comments before this offset have been read.
  std::optional<Role> marked_;     // If the next value follows `# oxbow: LANGUAGE`.
  PipelineKind kind_;
  bool is_static_agent_ = false;
  std::vector<Candidate> candidates_;
};

Contents ReadPartOfYaml(std::string_view file, Range part) {
  const std::string_view text = file.substr(part.start, part.size());
  Contents contents = YamlReader(file, part, text).Run();
  const std::optional<std::string> masked = contents.problem ? MaskVariables(text) : std::nullopt;
  if (!masked) return contents;
  // Only Benthos fills in variables so. Any other such file is a template.
  Contents pipeline = YamlReader(file, part, *masked).Run();
  const auto is_in_pipeline = [](const Excerpt& excerpt) { return excerpt.role.place.in_pipeline; };
  if (pipeline.problem || pipeline.excerpts.empty() ||
      !std::ranges::all_of(pipeline.excerpts, is_in_pipeline))
    return contents;
  for (Excerpt& excerpt : pipeline.excerpts) excerpt.role.is_new = true;
  return pipeline;
}

}  // namespace

Contents ReadYaml(std::string_view host) {
  if (std::optional<syntax::Diagnostic> problem = syntax::DiagnoseInvalidUtf8(host))
    return {.problem = std::move(problem)};
  return ReadPartOfYaml(host, Range::At(0, host.size()));
}

}  // namespace oxbow::workspace::embedded
