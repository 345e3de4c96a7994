#include "syntax/templates/tags.h"

#include <algorithm>
#include <set>
#include <string>

#include "syntax/compose.h"
#include "syntax/limits.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::syntax::templates {
namespace {

using Role = Tag::Role;
using Group = Tag::Group;

constexpr std::size_t kNoEnd = std::string_view::npos;
constexpr std::string_view kWhiteSpace = " \t\r\n";

std::string_view WithoutLeading(std::string_view text, std::string_view bytes) {
  return text.substr(std::min(text.find_first_not_of(bytes), text.size()));
}

std::string_view LeadingWord(std::string_view text) {
  return {text.begin(), std::ranges::find_if_not(text, IsAsciiWordByte)};
}

// The text of a tag from its keyword on.
std::string_view InsideOf(std::string_view tag) { return WithoutLeading(tag.substr(2), "-+~ \t\r\n"); }

// Each returns the offset after what starts at `at`, or `kNoEnd`.

std::size_t EndOfQuoted(std::string_view text, std::size_t at) {
  const char quote = text[at];
  for (++at; at < text.size(); ++at) {
    if (text[at] == quote) return at + 1;
    if (text[at] == '\\' && quote != '`') ++at;
  }
  return kNoEnd;
}

std::size_t EndOfMark(std::string_view text, std::size_t at, std::string_view mark) {
  const std::size_t found = text.find(mark, at);
  return found == kNoEnd ? kNoEnd : found + mark.size();
}

// The closer counts only outside strings and braces.
std::size_t EndOfAction(std::string_view text, std::size_t at, std::string_view closer,
                        std::string_view quotes) {
  std::size_t braces = 0;
  for (at += 2; at < text.size();) {
    if (braces == 0 && text.substr(at).starts_with(closer)) return at + closer.size();
    if (text[at] == '{') ++braces;
    if (text[at] == '}' && braces > 0) --braces;
    at = IsOneOf(text[at], quotes) ? EndOfQuoted(text, at) : at + 1;
  }
  return kNoEnd;
}

// Terraform's strings hold interpolations, which hold strings.
std::size_t EndOfInterpolation(std::string_view text, std::size_t at) {
  std::string open = "{";
  for (at += 2; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (open.back() != '"') {
      if (IsOneOf(rest[0], "{\"")) open += rest[0];
      if (rest[0] == '}') open.pop_back();
      if (open.empty()) return at + 1;
    } else if (rest[0] == '"') {
      open.pop_back();
    } else if (rest[0] == '\\' || rest.starts_with("$$") || rest.starts_with("%%")) {
      ++at;
    } else if (rest.starts_with("${") || rest.starts_with("%{")) {
      open += text[++at];
    }
  }
  return kNoEnd;
}

class TagFinder {
 public:
  TagFinder(std::string_view text, Dialect dialect) : text_(text), dialect_(dialect) {}

  Tags Run() {
    std::size_t at = dialect_ == Dialect::kJinja ? ReadJinjaHeader() : 0;
    const std::string_view starts = dialect_ == Dialect::kEnvsubst    ? "$"
                                    : dialect_ == Dialect::kTerraform ? "$%"
                                                                      : "{";
    while (!found_.error && !found_.has_own_delimiters && (at = text_.find_first_of(starts, at)) != kNoEnd)
      at = Read(at);
    if (!found_.error && !open_.empty()) {
      Fail(found_.all[open_.back()].range, Compose("this {} is never closed", Cite(KeywordOf(open_.back()))),
           Compose("end it with {}", Cite(CloserOf(open_.back()))));
    }
    return std::move(found_);
  }

 private:
  // Each returns where to go on.
  std::size_t Read(std::size_t at) {
    switch (dialect_) {
      case Dialect::kJinja:
        return ReadJinja(at);
      case Dialect::kGo:
        return ReadGo(at);
      case Dialect::kTerraform:
        return ReadTerraform(at);
      default:
        return ReadVariable(at);
    }
  }

  // Ansible takes Jinja's options from the first line, and leaves it out.
  std::size_t ReadJinjaHeader() {
    const std::size_t start = ByteOrderMarkSize(text_);
    if (!text_.substr(start).starts_with("#jinja2:")) return 0;
    const std::string_view line = text_.substr(start, text_.find_first_of("\r\n") - start);
    found_.has_own_delimiters = line.find("_string") != kNoEnd || line.find("_prefix") != kNoEnd;
    return Add({.range = Range::At(start, line.size()), .role = Role::kSilent, .trims_after = true});
  }

  std::size_t ReadJinja(std::size_t at) {
    const char kind = at + 1 < text_.size() ? text_[at + 1] : ' ';
    if (!IsOneOf(kind, "{%#")) return at + 1;
    const std::string_view closer = kind == '{' ? "}}" : kind == '%' ? "%}" : "#}";
    const std::size_t end =
        kind == '#' ? EndOfMark(text_, at + 2, closer) : EndOfAction(text_, at, closer, "\"'");
    if (end == kNoEnd) return FailUnended(at, closer);
    const std::string_view whole = text_.substr(at, end - at);
    const char last = whole[whole.size() - 3];
    // `trim_blocks` is on in Ansible, and off elsewhere.
    Tag tag{.range = Range::At(at, whole.size()),
            .trims_before = whole[2] == '-',
            .trims_after = last == '-' || (kind != '{' && last != '+')};
    const std::string_view inside = InsideOf(whole);
    if (kind == '#' || (kind == '{' && inside.starts_with("ansible_managed"))) tag.role = Role::kSilent;
    if (kind != '%') return Add(tag);
    ClassifyJinja(inside, tag);
    Add(tag);
    return LeadingWord(inside) == "raw" ? FindEndOfRaw(tag.range) : end;
  }

  void ClassifyJinja(std::string_view inside, Tag& tag) {
    const std::string_view word = LeadingWord(inside);
    const auto opens = [&](Group group) {
      tag.role = Role::kOpen;
      tag.group = group;
    };
    if (word == "if" || word == "for") {
      opens(word == "if" ? Group::kCondition : Group::kLoop);
    } else if (word == "elif" || word == "else") {
      tag.role = Role::kNext;
    } else if (word == "with" || word == "autoescape") {
      opens(Group::kScope);
    } else if (word == "block") {
      opens(Group::kBlock);
    } else if (word == "macro" || (word == "set" && inside[inside.find_first_of("=|%")] != '=')) {
      opens(Group::kDefinition);
    } else if (HasWord("set do import from break continue raw endraw", word)) {
      tag.role = Role::kSilent;
    } else if (word.starts_with("end")) {
      tag.role = Role::kClose;
    } else if (word != "include" && HasEndTag(word)) {
      opens(Group::kFilter);
    }
  }

  // Extensions bring tags of their own.
  bool HasEndTag(std::string_view word) {
    if (!ended_words_) {
      ended_words_.emplace();
      for (std::size_t at = 0; (at = text_.find("{%", at)) != kNoEnd; at += 2) {
        const std::string_view keyword = LeadingWord(InsideOf(text_.substr(at)));
        if (keyword.starts_with("end")) ended_words_->insert(keyword.substr(3));
      }
    }
    return ended_words_->contains(word);
  }

  std::size_t FindEndOfRaw(Range raw) {
    for (std::size_t at = raw.end; (at = text_.find("{%", at)) != kNoEnd; at += 2) {
      const std::string_view inside = InsideOf(text_.substr(at));
      if (inside.starts_with("endraw") && WithoutLeading(inside.substr(6), "-+ \t\r\n").starts_with("%}"))
        return at;
    }
    return Fail(raw, "this `raw` is never closed", "end it with `endraw`");
  }

  std::size_t ReadGo(std::size_t at) {
    const std::string_view rest = text_.substr(at);
    if (!rest.starts_with("{{")) return at + 1;
    const bool trims = rest.size() > 3 && rest[2] == '-' && IsOneOf(rest[3], kWhiteSpace);
    const std::string_view inside = WithoutLeading(rest.substr(trims ? 3 : 2), kWhiteSpace);
    const bool is_comment = inside.starts_with("/*");
    const std::size_t end =
        is_comment ? EndOfMark(text_, EndOfMark(text_, text_.size() - inside.size() + 2, "*/"), "}}")
                   : EndOfAction(text_, at, "}}", "\"'`");
    if (end == kNoEnd) return FailUnended(at, is_comment ? "*/}}" : "}}");
    Tag tag{.range = Range::At(at, end - at),
            .trims_before = trims,
            .trims_after = text_[end - 3] == '-' && IsOneOf(text_[end - 4], kWhiteSpace)};
    const std::string_view word = LeadingWord(inside);
    if (HasWord("if with range define block", word)) {
      tag.role = Role::kOpen;
      tag.group = word == "range"    ? Group::kLoop
                  : word == "define" ? Group::kDefinition
                  : word == "block"  ? Group::kBlock
                                     : Group::kCondition;
    } else if (word == "else" || word == "end") {
      tag.role = word == "else" ? Role::kNext : Role::kClose;
    } else if (is_comment || HasWord("break continue fail", word) || IsGoAssignment(inside)) {
      tag.role = Role::kSilent;
    }
    return Add(tag);
  }

  static bool IsGoAssignment(std::string_view inside) {
    if (!inside.starts_with('$')) return false;
    const std::string_view rest =
        WithoutLeading(inside.substr(1 + LeadingWord(inside.substr(1)).size()), kWhiteSpace);
    return rest.starts_with(":=") || rest.starts_with('=');
  }

  std::size_t ReadTerraform(std::size_t at) {
    const std::string_view rest = text_.substr(at);
    if (rest.starts_with("$${") || rest.starts_with("%%{")) return Add({.range = Range::At(at, 3)});
    if (!rest.substr(1).starts_with('{')) return at + 1;
    const std::size_t end = EndOfInterpolation(text_, at);
    if (end == kNoEnd) return FailUnended(at, "}");
    Tag tag{.range = Range::At(at, end - at),
            .trims_before = rest[2] == '~',
            .trims_after = text_[end - 2] == '~'};
    const std::string_view word = rest[0] == '%' ? LeadingWord(InsideOf(rest)) : "";
    if (word == "if" || word == "for") tag.role = Role::kOpen;
    if (word == "for") tag.group = Group::kLoop;
    if (word == "else") tag.role = Role::kNext;
    if (word.starts_with("end")) tag.role = Role::kClose;
    return Add(tag);
  }

  // GNU envsubst has `$NAME` and `${NAME}`. Compose and others add `${NAME:-default}`, and `$$` for a dollar.
  std::size_t ReadVariable(std::size_t at) {
    const std::string_view rest = text_.substr(at + 1);
    const bool is_braced = rest.starts_with('{');
    const std::string_view name = LeadingWord(rest.substr(is_braced ? 1 : 0));
    if (name.empty() || IsAsciiDigit(name[0]))
      return rest.starts_with('$') ? Add({.range = Range::At(at, 2)}) : at + 1;
    if (!is_braced) return Add({.range = Range::At(at, name.size() + 1)});
    constexpr std::size_t kLongestVariable = 1024;
    int depth = 0;
    for (std::size_t size = 0; size < std::min(rest.size(), kLongestVariable) && rest[size] != '\n'; ++size) {
      depth += rest[size] == '{' ? 1 : rest[size] == '}' ? -1 : 0;
      if (depth == 0) return Add({.range = Range::At(at, size + 2)});
    }
    return at + 1;
  }

  std::size_t Add(Tag tag) {
    const auto index = static_cast<std::uint32_t>(found_.all.size());
    tag.opener = index;
    found_.all.push_back(tag);
    if (tag.role == Role::kOpen) {
      open_.push_back(index);
      if (open_.size() > static_cast<std::size_t>(kMaxNesting))
        found_.error.emplace(Code::kNestingLimit, tag.range,
                             Compose("tags nest more than {} deep", kMaxNesting));
    } else if (tag.is_control()) {
      Pair(index);
    }
    return tag.range.end;
  }

  void Pair(std::uint32_t index) {
    Tag& tag = found_.all[index];
    if (open_.empty()) {
      Fail(tag.range, Compose("this {} belongs to no open tag", Cite(KeywordOf(index))),
           "remove it, or add the tag that it goes with");
      return;
    }
    tag.opener = open_.back();
    tag.group = found_.all[tag.opener].group;
    if (tag.role != Role::kClose) return;
    open_.pop_back();
    if (KeywordOf(index) == CloserOf(tag.opener)) return;
    Fail(tag.range, Compose("this {} cannot close {}", Cite(KeywordOf(index)), Cite(KeywordOf(tag.opener))),
         Compose("write {} first", Cite(CloserOf(tag.opener))));
    found_.error->note = Note{found_.all[tag.opener].range, "it opens here"};
  }

  std::string_view KeywordOf(std::uint32_t tag) const {
    return LeadingWord(InsideOf(text_.substr(found_.all[tag].range.start)));
  }
  std::string CloserOf(std::uint32_t opener) const {
    return dialect_ == Dialect::kGo ? "end" : "end" + std::string(KeywordOf(opener));
  }

  std::size_t FailUnended(std::size_t at, std::string_view closer) {
    return Fail(Range::At(at, 2), "this template tag does not end",
                Compose("close it, and any string in it, with {}", Cite(closer)));
  }

  std::size_t Fail(Range range, std::string message, std::string help) {
    found_.error = Diagnostic(Code::kTemplate, range, std::move(message)).Help(std::move(help));
    return text_.size();
  }

  std::string_view text_;
  Dialect dialect_;
  Tags found_;
  std::vector<std::uint32_t> open_;
  std::optional<std::set<std::string_view>> ended_words_;
};

}  // namespace

Tags FindTags(std::string_view text, Dialect dialect) {
  return dialect == Dialect::kNone ? Tags() : TagFinder(text, dialect).Run();
}

}  // namespace oxbow::syntax::templates
