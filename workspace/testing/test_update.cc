#include "workspace/testing/test_update.h"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "eval/yaml/yaml_scalars.h"
#include "syntax/compose.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::workspace::testing {
namespace {

using edit::Datum;
using syntax::Range;
using syntax::TextEdit;

// Each is one line, and fit for the inside of brackets.
std::string InYaml(const std::string& text) {
  const auto is_plain = [](char byte) {
    return syntax::IsAsciiWordByte(byte) || syntax::IsOneOf(byte, "./=- ");
  };
  if (!text.empty() && (syntax::IsAsciiLetter(text[0]) || text[0] == '_') && text.back() != ' ' &&
      std::ranges::all_of(text, is_plain) && eval::ResolvePlainScalar(text).type == eval::YamlType::kString &&
      !syntax::IsOneOf(syntax::InLowerCase(text), {"yes", "no", "on", "off"}))  // Booleans in YAML 1.1.
    return text;
  std::string escaped;
  bool is_printable = true;
  for (std::string_view rest = text; !rest.empty();) {
    const syntax::Character next = syntax::FirstCharacter(rest);
    is_printable = is_printable && syntax::IsPrintable(next.code_point);
    if (const std::size_t index = std::string_view("\"\\\n\t").find(rest[0]);
        index != std::string_view::npos) {
      escaped += {'\\', "\"\\nt"[index]};
    } else if (syntax::IsPrintable(next.code_point)) {
      escaped += rest.substr(0, next.size);
    } else {
      const auto code = static_cast<std::uint32_t>(next.code_point);
      escaped += code > 0xFFFF ? Compose("\\U{:08x}", code) : Compose("\\u{:04x}", code);
    }
    rest.remove_prefix(next.size);
  }
  const bool reads_better = is_printable && escaped != text && text.find('\'') == std::string::npos;
  return reads_better ? '\'' + text + '\'' : '"' + escaped + '"';
}

std::string InYaml(const trace::Labels& pairs) {
  std::string text;
  for (const auto& [name, value] : pairs)
    text += Compose("{}{}: {}", text.empty() ? "" : ", ", InYaml(name), InYaml(value));
  return '{' + text + '}';
}

std::string FieldsInYaml(const Arrival& arrival, std::string_view separator) {
  std::string text;
  ForEachField([&](std::string_view key, auto field) {
    if (arrival.*field)
      text += Compose("{}{}: {}", text.empty() ? "" : separator, key, InYaml(*(arrival.*field)));
  });
  return text.empty() ? "{}" : text;
}

Arrival Limited(Arrival arrival, const Arrival& model) {
  ForEachField([&](std::string_view /*key*/, auto field) {
    if (!(model.*field)) (arrival.*field).reset();
  });
  return arrival;
}

// What a test is to expect.
struct NewExpectations {
  explicit NewExpectations(const Revision& revision) {
    Arrival named{.at = ""};
    for (const Expectation& old : revision.test->expected) {
      kept.emplace_back(old.fields);
      ForEachField([&](std::string_view /*key*/, auto field) {
        if (old.fields.*field) named.*field = old.fields.*field;
      });
    }
    for (const auto& [index, arrival] : revision.comparison.differing)
      kept[index] = Limited(arrival, *kept[index]);
    for (const std::size_t index : revision.comparison.missing) kept[index].reset();
    for (Arrival arrival : revision.comparison.surplus) {
      if (kept.empty() && arrival.metadata->empty()) arrival.metadata.reset();
      added.push_back(kept.empty() ? arrival : Limited(arrival, named));
    }
  }

  std::vector<Arrival> All() const {
    std::vector<Arrival> all;
    for (const std::optional<Arrival>& arrival : kept) {
      if (arrival) all.push_back(*arrival);
    }
    all.insert(all.end(), added.begin(), added.end());
    return all;
  }

  std::vector<std::optional<Arrival>> kept;  // By the old ones.
  std::vector<Arrival> added;
};

class ExpectEditor {
 public:
  explicit ExpectEditor(std::string_view text)
      : text_(text), line_end_(text.substr(0, text.find('\n')).ends_with('\r') ? "\r\n" : "\n") {}

  // False if the list is written in a way that needs `ReplaceWhole`.
  bool EditInPlace(const PipelineTest& test, const NewExpectations& wanted) {
    const std::size_t size = wanted.All().size();
    if (test.expected.empty() || size == 0 || text_[test.expect->written.start] == '*') return false;
    const bool is_block = text_[test.expect->written.start] == '-';
    if (!is_block && size != test.expected.size()) return false;
    std::vector<TextEdit> found;
    for (std::size_t index = 0; index < test.expected.size(); ++index) {
      if (!EditItem(test.expected[index], wanted.kept[index], found)) return false;
    }
    if (!wanted.added.empty()) {
      const std::size_t after = EndOfLine(test.expect->written);
      found.push_back({Range::EmptyAt(after), InBlock(wanted.added, ColumnOf(test.expect->written.start))});
    }
    std::ranges::move(found, std::back_inserter(edits));
    return true;
  }

  void ReplaceWhole(const PipelineTest& test, const std::vector<Arrival>& arrivals) {
    const Datum::Member& last = test.expect != nullptr ? *test.expect : test.datum->members.back();
    const bool is_flow = text_[test.range.start] == '{';
    const std::size_t column = ColumnOf(last.key->range.start);
    const bool is_inline = is_flow || arrivals.empty();
    const std::string list = is_inline ? ' ' + InBrackets(arrivals) : InBlock(arrivals, column + 2);
    if (test.expect == nullptr && is_flow)
      return edits.push_back({Range::EmptyAt(EndOf(last.written)), ", expect:" + list});
    if (test.expect == nullptr)
      return edits.push_back(
          {Range::EmptyAt(EndOfLine(last.written)), line_end_ + std::string(column, ' ') + "expect:" + list});
    // A comment on the key's line stays there.
    const std::size_t after_key = last.key->range.end;
    const std::size_t key_line_end = EndOfLine(last.key->range);
    const std::size_t end = std::max<std::size_t>(EndOf(last.written), after_key);
    if (is_flow || end <= key_line_end) {
      edits.push_back({Range::At(after_key, end - after_key), is_inline ? ':' + list : ":"});
      if (!is_inline) edits.push_back({Range::EmptyAt(key_line_end), list});
    } else if (last.written.start < key_line_end) {
      edits.push_back({Range::At(after_key, end - after_key), ':' + list});
    } else {
      if (is_inline) edits.push_back({Range::EmptyAt(text_.find(':', after_key) + 1), list});
      edits.push_back(
          {Range::At(key_line_end, EndOfLine(last.written) - key_line_end), is_inline ? "" : list});
    }
  }

  std::vector<TextEdit> edits;

 private:
  bool EditItem(const Expectation& old, const std::optional<Arrival>& wanted,
                std::vector<TextEdit>& found) const {
    if (wanted == old.fields) return true;
    const Range item = old.item->written;
    if (!wanted) {
      const std::size_t start = item.start - ColumnOf(item.start);
      if (text_.substr(start, item.start - start).find('-') == std::string_view::npos) return false;
      found.push_back(DeleteLines(item.start, item));
      return true;
    }
    bool is_possible = true;
    ForEachField([&](std::string_view key, auto field) {
      if ((*wanted).*field == old.fields.*field) return;
      const Datum::Member& member = *FindMember(*old.item->value, key);
      const std::size_t start = member.key->range.end;
      // A value that is gone, or that is written elsewhere and reached by an alias, cannot be replaced here.
      is_possible = is_possible && (*wanted).*field && start > item.start && start < item.end;
      if (is_possible) EditField(member, *(old.fields.*field), *((*wanted).*field), found);
    });
    return is_possible;
  }

  void ReplaceValue(const Datum::Member& member, const std::string& yaml,
                    std::vector<TextEdit>& found) const {
    const std::size_t start = member.key->range.end;
    found.push_back({Range::At(start, EndOf(member.written) - start), ": " + yaml});
  }

  void EditField(const Datum::Member& member, const std::string& /*old*/, const std::string& wanted,
                 std::vector<TextEdit>& found) const {
    ReplaceValue(member, InYaml(wanted), found);
  }

  // A map with a line for each pair is changed pair by pair, which keeps its order and its comments.
  void EditField(const Datum::Member& member, const trace::Labels& old, trace::Labels wanted,
                 std::vector<TextEdit>& found) const {
    const std::vector<Datum::Member>& pairs = member.value->members;
    const auto has_own_line = [&](const Datum::Member& pair) {
      const std::size_t start = pair.key->range.start;
      return start > member.key->range.end && start < member.written.end && old.contains(pair.key->text) &&
             text_.find_first_not_of(' ', start - ColumnOf(start)) == start;
    };
    if (wanted.empty() || pairs.empty() || text_[member.written.start] == '{' ||
        !std::ranges::all_of(pairs, has_own_line))
      return ReplaceValue(member, InYaml(wanted), found);
    for (const Datum::Member& pair : pairs) {
      const auto kept = wanted.extract(pair.key->text);
      if (!kept) {
        found.push_back(DeleteLines(pair.key->range.start, pair.written));
      } else if (kept.mapped() != old.at(kept.key())) {
        ReplaceValue(pair, InYaml(kept.mapped()), found);
      }
    }
    const std::string indent = line_end_ + std::string(ColumnOf(pairs[0].key->range.start), ' ');
    std::string added;
    for (const auto& [name, value] : wanted)
      added += Compose("{}{}: {}", indent, InYaml(name), InYaml(value));
    if (!added.empty()) found.push_back({Range::EmptyAt(EndOfLine(pairs.back().written)), added});
  }

  // From the line that holds `offset` through the last of `last`, with the line end before them.
  TextEdit DeleteLines(std::size_t offset, Range last) const {
    const std::size_t start = offset - ColumnOf(offset);
    const std::size_t before = start - (text_.substr(0, start).ends_with("\r\n") ? 2 : 1);
    return TextEdit::Delete(Range::At(before, EndOfLine(last) - before));
  }

  // Each line comes after a line end, so that the text can go at the end of another.
  std::string InBlock(std::span<const Arrival> arrivals, std::size_t column) const {
    const std::string indent = line_end_ + std::string(column, ' ');
    std::string text;
    for (const Arrival& arrival : arrivals) text += indent + "- " + FieldsInYaml(arrival, indent + "  ");
    return text;
  }

  static std::string InBrackets(std::span<const Arrival> arrivals) {
    std::string text;
    for (const Arrival& arrival : arrivals)
      text += (text.empty() ? "" : ", ") +
              (arrival == Arrival() ? "{}" : '{' + FieldsInYaml(arrival, ", ") + '}');
    return '[' + text + ']';
  }

  std::size_t ColumnOf(std::size_t offset) const {
    return offset - (text_.substr(0, offset).rfind('\n') + 1);
  }

  // A block scalar's range has its line ends.
  std::size_t EndOf(Range range) const { return text_.substr(0, range.end).find_last_not_of(" \t\r\n") + 1; }
  std::size_t EndOfLine(Range range) const {
    return std::min(text_.find_first_of("\r\n", EndOf(range)), text_.size());
  }

  std::string_view text_;
  std::string line_end_;
};

// Apart from the members `expect` of tests.
bool IsSameBesideExpect(const Datum& left, const Datum& right, int depth = 0) {
  constexpr int kDepthOfTest = 2;
  const auto others = [&](const Datum& datum) {
    std::vector<Datum::Member> members = datum.members;
    if (depth == kDepthOfTest)
      std::erase_if(members,
                    [](const Datum::Member& member) { return member.key && member.key->text == "expect"; });
    return members;
  };
  return left.shape == right.shape && left.text == right.text &&
         std::ranges::equal(others(left), others(right),
                            [&](const Datum::Member& one, const Datum::Member& other) {
                              return (!one.key || one.key->text == other.key->text) &&
                                     IsSameBesideExpect(*one.value, *other.value, depth + 1);
                            });
}

bool SaysJustThat(const syntax::Source& text, const PipelineSuite& old, std::span<const Revision> revisions) {
  syntax::Diagnostics problems;
  const std::optional<PipelineSuite> suite = ReadPipelineSuite(text, true, problems);
  if (!suite || !IsSameBesideExpect(*old.root, *suite->root)) return false;
  auto revision = revisions.begin();
  for (std::size_t index = 0; index < old.tests.size(); ++index) {
    const PipelineTest& test = suite->tests[index];
    const bool is_revised = revision != revisions.end() && revision->test == &old.tests[index];
    const std::vector<Arrival> wanted =
        NewExpectations(is_revised ? *revision++ : Revision{&old.tests[index]}).All();
    if ((is_revised && !test.has_expect()) ||
        !std::ranges::equal(test.expected, wanted, {}, &Expectation::fields))
      return false;
  }
  return true;
}

}  // namespace

std::optional<syntax::Source> Revise(const syntax::Source& source, const PipelineSuite& suite,
                                     std::span<const Revision> revisions, syntax::Diagnostics& problems) {
  for (const bool keeps_items : {true, false}) {
    ExpectEditor editor(source.text());
    for (const Revision& revision : revisions) {
      const NewExpectations wanted(revision);
      if (!keeps_items || !editor.EditInPlace(*revision.test, wanted))
        editor.ReplaceWhole(*revision.test, wanted.All());
    }
    try {
      syntax::Source text = ApplyEdits(source, std::move(editor.edits));
      if (SaysJustThat(text, suite, revisions)) return text;
    } catch (const std::invalid_argument&) {  // NOLINT(bugprone-empty-catch): two tests share one text.
    }
  }
  problems.Add(
      syntax::Diagnostic(
          syntax::Code::kTestFile, revisions.front().test->range,
          "`expect` cannot be updated here without a change to something else, so the file is left as it is")
          .Help("if tests share a part of it through an anchor, write that part out in each"));
  return std::nullopt;
}

}  // namespace oxbow::workspace::testing
