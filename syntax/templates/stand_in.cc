#include "syntax/templates/stand_in.h"

#include <algorithm>
#include <array>
#include <optional>

#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::templates {
namespace {

enum class Context : std::uint8_t { kCode, kLineComment, kBlockComment, kString, kRawString };

bool IsSpace(char byte) { return IsOneOf(byte, " \t\r\n"); }
bool IsInName(char byte) { return IsAsciiWordByte(byte) || !IsAscii(byte) || byte == '.'; }

// Follows Alloy's strings, comments and brackets through each branch, and settles each group as it closes.
class StandInMaker {
 public:
  StandInMaker(std::string_view text, std::span<const Tag> tags)
      : source_(text), tags_(tags), made_{.text = std::string(text)} {}

  StandIn Run() {
    std::uint32_t at = ByteOrderMarkSize(source_);
    bool trims = false;
    for (const Tag& tag : tags_) {
      ReadText({at, tag.range.start}, trims, tag.trims_before);
      ReadTag(tag);
      at = tag.range.end;
      trims = tag.trims_after;
    }
    ReadText({at, static_cast<std::uint32_t>(source_.size())}, trims, false);
    // One definition that does not balance is a mistake. Of two, one may close what the other opens.
    if (unbalanced_definitions_.size() > 1) {
      for (const Range range : unbalanced_definitions_) made_.Skip(range);
    }
    if (is_lost_) made_.Skip({ByteOrderMarkSize(source_), static_cast<std::uint32_t>(source_.size())});
    return std::move(made_);
  }

 private:
  struct State {
    Context context = Context::kCode;
    int depth = 0;
    char last = '\n';  // Of the code, white space aside.
  };
  // How much has been read so far.
  struct Tally {
    std::size_t text = 0;  // But for white space and commas.
    std::size_t commas = 0;
    std::size_t outputs = 0;
    std::size_t bodies = 0;  // Braces that follow a name or a label.
  };
  struct Branch {
    Range range;
    State after;
  };
  struct OpenGroup {
    const Tag* opener;
    State before;
    Tally tally;
    int outer_least_depth;
    bool was_lost;
    std::uint32_t branch_start;
    std::optional<int> first_depth;  // At the end of the first branch.
    bool ends_alike = true;          // All branches end there.
    std::optional<Branch> first_unbalanced;
    bool keeps_context = true;
  };

  bool in_code() const { return state_.context == Context::kCode; }

  void ReadText(Range range, bool trims_start, bool trims_end) {
    for (std::uint32_t at = range.start; at < range.end;) {
      std::uint32_t end = at;
      while (end < range.end && IsSpace(source_[end])) ++end;
      if (end == at) {
        at += ReadMark(source_.substr(at, range.end - at));
        continue;
      }
      const bool is_trimmed = (trims_start && at == range.start) || (trims_end && end == range.end);
      if (state_.context == Context::kString && is_trimmed) {
        Fill({at, end});
      } else if ((state_.context == Context::kString || state_.context == Context::kLineComment) &&
                 HasLineEnd({at, end})) {
        state_.context = Context::kCode;
      }
      at = end;
    }
  }

  // Returns how many bytes it took.
  std::uint32_t ReadMark(std::string_view text) {
    const char byte = text[0];
    ++(byte == ',' && in_code() ? tally_.commas : tally_.text);
    if (state_.context == Context::kString && byte == '\\') return text.size() > 1 && text[1] != '\n' ? 2 : 1;
    if (!in_code()) {
      const std::string_view end = state_.context == Context::kString      ? "\""
                                   : state_.context == Context::kRawString ? "`"
                                                                           : "*/";
      if (state_.context == Context::kLineComment || !text.starts_with(end)) return 1;
      state_.context = Context::kCode;
      return static_cast<std::uint32_t>(end.size());
    }
    if (text.starts_with("//") || text.starts_with("/*")) {
      state_.context = text[1] == '/' ? Context::kLineComment : Context::kBlockComment;
      return 2;
    }
    if (byte == '"' || byte == '`') state_.context = byte == '"' ? Context::kString : Context::kRawString;
    if (byte == '{' && (IsInName(state_.last) || state_.last == '"')) ++tally_.bodies;
    if (IsOneOf(byte, "([{")) ++state_.depth;
    if (IsOneOf(byte, ")]}")) least_depth_ = std::min(least_depth_, --state_.depth);
    state_.last = byte;
    return 1;
  }

  void ReadTag(const Tag& tag) {
    if (tag.role == Tag::Role::kOutput) ++tally_.outputs;
    if (!in_code()) {
      Fill(tag.range);
      if (state_.context == Context::kLineComment && EndsItsLine(tag)) {
        made_.blanks.push_back(tag.range);
        made_.holes.push_back(tag.range);
      }
    } else if (tag.role == Tag::Role::kOutput ||
               (tag.role == Tag::Role::kSilent && IsInName(Before(tag.range)) &&
                IsInName(After(tag.range)))) {
      FillWord(tag.range);
    } else {
      made_.Blank(tag.range);
    }
    if (tag.role == Tag::Role::kOpen) {
      groups_.push_back({&tag, state_, tally_, least_depth_, is_lost_, tag.range.end});
      if (IsForValue(groups_.back())) state_.last = '[';
      least_depth_ = state_.depth;
    } else if (tag.is_control()) {
      EndBranch(groups_.back(), tag);
    }
    if (tag.role != Tag::Role::kClose) return;
    const OpenGroup group = groups_.back();
    groups_.pop_back();
    Close(group, tag);
    least_depth_ = std::min(group.outer_least_depth, state_.depth);
  }

  // Such a placeholder hides in a comment so that the template is Alloy, and renders code below it.
  bool EndsItsLine(const Tag& tag) const {
    const std::string_view text = source_.substr(tag.range.start, tag.range.size());
    return tag.role == Tag::Role::kOutput &&
           std::ranges::any_of(std::array{"\\n", "indent", "include"},
                               [&](const char* sign) { return text.find(sign) != std::string_view::npos; });
  }

  static bool IsForValue(const OpenGroup& group) {
    return group.before.context == Context::kCode && IsOneOf(group.before.last, "=+-*/%^<>!&|");
  }

  void EndBranch(OpenGroup& group, const Tag& tag) {
    // A tag may hide in a line comment, so that the template itself is Alloy.
    const auto is_open = [](Context context) { return context <= Context::kLineComment; };
    group.keeps_context = group.keeps_context && (state_.context == group.before.context ||
                                                  (is_open(state_.context) && is_open(group.before.context)));
    if (!group.first_unbalanced && (state_.depth != group.before.depth || least_depth_ != state_.depth))
      group.first_unbalanced = {{group.branch_start, tag.range.start}, state_};
    if (!group.first_depth) group.first_depth = state_.depth;
    group.ends_alike = group.ends_alike && state_.depth == group.first_depth;
    group.branch_start = std::min(ThroughComment(tag.range.end), NextTagAfter(tag));
    if (tag.role == Tag::Role::kClose) return;
    least_depth_ = state_.depth = group.before.depth;
    state_.last = IsForValue(group) ? '[' : group.before.last;
  }

  void Close(const OpenGroup& group, const Tag& closer) {
    const Range whole{group.opener->range.start, closer.range.end};
    const bool is_at_top =
        group.before.depth == 0 && group.before.context == Context::kCode && !IsForValue(group);
    const bool is_definition =
        closer.group == Tag::Group::kDefinition || (closer.group == Tag::Group::kBlock && is_at_top);
    if (group.before.context >= Context::kString && group.keeps_context) {
      Fill(whole);
      state_ = group.before;
    } else if (is_definition || closer.group == Tag::Group::kFilter) {
      CloseApart(group, whole, is_definition && is_at_top);
    } else if (!group.keeps_context || (group.first_unbalanced && state_.context == Context::kBlockComment)) {
      is_lost_ = true;  // From here on, it depends on the values what is code.
    } else if (group.first_unbalanced) {
      CloseUnbalanced(group, closer.range, whole);
    } else if (group.before.context == Context::kCode && in_code()) {
      CloseInCode(group, closer.range, whole);
    }
  }

  // One branch gives the tree its brackets, and the others are left out.
  void CloseUnbalanced(const OpenGroup& group, Range closer, Range whole) {
    const auto [kept, after] = *group.first_unbalanced;
    const bool has_later = kept.end != closer.start;
    if (kept.start != group.opener->range.end) made_.Skip({whole.start, kept.start});
    if (has_later) made_.Skip({kept.end, ThroughComment(whole.end)});
    const int change = after.depth - group.before.depth;
    const bool is_even = group.ends_alike && (change == 0 || has_later);
    if (!is_even) ++made_.uneven_groups;
    // A branch that ends a block, to add more after it, leaves no doubt about where its own lines belong.
    if (!is_even || change > 0) made_.skipped.push_back(whole);
    made_.unbalanced.push_back(whole);
    state_ = {state_.context, after.depth, after.last};
  }

  // A definition may hold any text, such as YAML or a list of names. Only one with a block is taken for
  // Alloy.
  void CloseApart(const OpenGroup& group, Range whole, bool may_be_read) {
    const bool is_alloy = may_be_read && group.keeps_context && is_lost_ == group.was_lost &&
                          tally_.bodies > group.tally.bodies;
    if (is_alloy) {
      made_.definitions.push_back(whole);
      if (group.first_unbalanced) unbalanced_definitions_.push_back(whole);
    } else if (may_be_read && tally_.text == group.tally.text) {
      made_.Blank(whole);
      made_.holes.push_back(whole);
    } else {
      made_.Skip(whole);
    }
    if (is_alloy && state_.context == Context::kLineComment) return;
    state_ = group.before;
    is_lost_ = group.was_lost;
  }

  void CloseInCode(const OpenGroup& group, Range closer, Range whole) {
    const Range inside{group.opener->range.end, closer.start};
    const bool has_content = tally_.text > group.tally.text || tally_.outputs > group.tally.outputs;
    if (!has_content) {
      if (tally_.commas > group.tally.commas) made_.Blank(whole);
      state_.last = group.before.last;
    } else if (IsPartOfName(whole, inside)) {
      FillWord(whole);
    } else if (IsForValue(group)) {
      made_.text[whole.start] = '[';
      made_.text.replace(closer.start, closer.size(), closer.size(), ' ');
      made_.text[closer.start] = state_.last = ']';
      made_.verbatim.push_back(whole);
    }
  }

  // As in `loki.write.{% if a %}x{% else %}y{% endif %}.receiver`, or in a block's header.
  bool IsPartOfName(Range whole, Range inside) const {
    const std::string_view text = std::string_view(made_.text).substr(inside.start, inside.size());
    if (text.find_first_of("\n={") != std::string_view::npos) return false;
    const std::size_t next = source_.find_first_not_of(" \t", whole.end);
    const std::string_view rest = source_.substr(std::min(next, source_.size()), 2);
    const bool is_tag = rest == "{{" || rest == "{%" || rest == "{#";
    const bool has_comma = text.find(',') != std::string_view::npos;
    return !has_comma && ((IsInName(Before(whole)) && IsInName(text.front())) ||
                          (IsInName(After(whole)) && IsInName(text.back())) ||
                          (!is_tag && rest != "==" && (rest.starts_with('=') || rest.starts_with('{'))));
  }

  char Before(Range range) const {
    return range.start > ByteOrderMarkSize(source_) ? made_.text[range.start - 1] : ' ';
  }
  char After(Range range) const { return range.end < source_.size() ? source_[range.end] : ' '; }
  bool HasLineEnd(Range range) const {
    return source_.substr(range.start, range.size()).find('\n') != std::string_view::npos;
  }

  std::uint32_t NextTagAfter(const Tag& tag) const {
    return &tag == &tags_.back() ? static_cast<std::uint32_t>(source_.size()) : (&tag + 1)->range.start;
  }

  std::uint32_t ThroughComment(std::uint32_t end) const {
    return in_code()
               ? end
               : static_cast<std::uint32_t>(std::min(source_.find_first_of("\r\n", end), source_.size()));
  }

  void Fill(Range range) { made_.text.replace(range.start, range.size(), range.size(), kFiller); }

  // `1{{ x }}` and `0.{{ x }}` must not be taken for numbers.
  void FillWord(Range range) {
    std::uint32_t start = range.start;
    while (IsAsciiDigit(Before({start, start})) || Before({start, start}) == '.') --start;
    const bool is_number = IsAsciiDigit(made_.text[start]) && !IsInName(Before({start, start}));
    Fill({is_number ? start : range.start, range.end});
    state_.last = kFiller;
  }

  std::string_view source_;
  std::span<const Tag> tags_;
  StandIn made_;
  State state_;
  Tally tally_;
  int least_depth_ = 0;  // In the current branch.
  bool is_lost_ = false;
  std::vector<OpenGroup> groups_;
  std::vector<Range> unbalanced_definitions_;
};

}  // namespace

void StandIn::Blank(Range range) {
  std::replace_if(
      text.begin() + range.start, text.begin() + range.end, [](char byte) { return byte != '\n'; }, ' ');
  blanks.push_back(range);
}

void StandIn::Skip(Range range) {
  Blank(range);
  holes.push_back(range);
  skipped.push_back(range);
}

StandIn MakeStandIn(std::string_view text, std::span<const Tag> tags) {
  return StandInMaker(text, tags).Run();
}

}  // namespace oxbow::syntax::templates
