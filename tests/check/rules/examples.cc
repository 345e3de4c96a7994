#include "tests/check/rules/examples.h"

#include <algorithm>
#include <map>

#include "check/alloy/rules/judge.h"
#include "eval/alloy/print.h"
#include "syntax/strings.h"

namespace oxbow::test {
namespace {

using catalog::AttributeSchema;
using catalog::BodySchema;
using catalog::RuleField;
using catalog::RuleTest;
using eval::alloy::Quote;
using Path = std::vector<std::string>;
using TypeKind = eval::Type::Kind;

// Among these is one that each pattern matches, and one that it does not.
constexpr std::string_view kTexts[] = {"a",
                                       "9 x!",
                                       "2025-06-25T00:00:00Z",
                                       "0750",
                                       "a*b",
                                       "a 1\n",
                                       "$1",
                                       "$1-x",
                                       "projects/a/topics/a",
                                       "projects/a/subscriptions/a",
                                       "a/b",
                                       "http://a"};

struct LanguageSample {
  std::string_view language, good, bad;
};

// The languages with parsers have tests of their own. Here it is enough that each refuses `kNoise`.
constexpr std::string_view kNoise = R"x("(")x";
constexpr LanguageSample kSamples[] = {
    {"consumers", "[]", "[otelcol.exporter.loki.source.input, otelcol.exporter.prometheus.source.input]"},
    {"host-port", R"("a:1")", R"("a")"},
    {"label-name", R"("a")", R"("a-b")"},
    {"listen-address", R"("a:1")", R"("80")"},
    {"objects-with", "[]", "[{}]"},
    {"objects-without", "[]", R"([{__address__ = "a/b", __path__ = "*", name = "a"}])"},
    {"go-template", R"("a")", R"("{{")"},
    {"line-pattern", R"("<a>")", R"("<a><b>")"},
    {"regex-with-group", R"x("(a)")x", R"("a")"},
    {"whole-time", R"("RFC3339")", R"("15:04")"},
    {"log-selector", R"(`{a="b"}`)", R"("{a=")"},
    {"regex", R"("a")", R"("(")"},
    {"replacement", R"("$1")", R"("$1_a")"},
    {"time-layout", R"("2006")", R"("%Y-%m-%d")"},
    {"time-zone", R"("UTC")", R"("UTC+2")"},
    {"typed-objects", "[]", "[{}]"},
    {"url", R"("http://a")", R"("1:%zz")"},
    {"uuid", R"("00000000-0000-0000-0000-000000000000")", R"("a")"},
};

std::string Amount(const AttributeSchema& schema, double amount) {
  const std::string number = eval::alloy::Print(eval::Value::Int(static_cast<std::int64_t>(amount)));
  if (schema.type.Is(TypeKind::kDuration)) return Quote(number + "ns");
  if (schema.format == AttributeSchema::Format::kBytesSize) return Quote(number + "B");
  return schema.type.Is(TypeKind::kString) ? Quote(number) : number;
}

std::string Sample(const AttributeSchema& schema, const eval::Type& type, bool is_zero) {
  switch (type.kind()) {
    case TypeKind::kBool:
      return is_zero ? "false" : "true";
    case TypeKind::kList:
      return is_zero ? "[]" : "[" + Sample(schema, type.element(), false) + "]";
    case TypeKind::kMap:
      return is_zero || schema.fields != nullptr ? "{}"
                                                 : "{a = " + Sample(schema, type.element(), false) + "}";
    case TypeKind::kCapsule:
      return is_zero ? "null" : type.capsule_name() == "Target" ? "{}" : "otelcol.exporter.loki.source.input";
    case TypeKind::kDuration:
      return is_zero ? R"("0s")" : R"("7s")";
    case TypeKind::kNumber:
    case TypeKind::kInt:
    case TypeKind::kUint:
      return is_zero ? "0" : "7";
    default:
      if (schema.format == AttributeSchema::Format::kBytesSize) return is_zero ? R"("0B")" : R"("7MiB")";
      return Quote(is_zero ? "" : schema.values.empty() ? "a" : schema.values[schema.values.size() / 2]);
  }
}

// What is written first stays.
class ExampleWriter {
 public:
  explicit ExampleWriter(const RulePlace& place) : place_(place) { Open(place.blocks); }

  void Make(const RuleTest& test, std::size_t depth, bool truth) {
    using enum RuleTest::Kind;
    std::vector<Path> paths;
    paths.reserve(test.fields.size());
    for (const RuleField& field : test.fields) paths.push_back(place_.Resolve(field.path, depth));
    if (test.is_comparison()) {
      Compare(test, paths, truth);
    } else if (test.kind <= kDefault) {
      MakePresent(test.kind, paths,
                  truth == (test.kind == kSet || test.kind == kWritten || test.kind == kChanged));
    } else if (test.kind == kAtMostOne) {
      Fill(paths[0], false);
      Fill(paths[1], truth);
    } else if (test.kind == kUnique) {
      WriteText(test.fields[0], paths[0], "a", IsList(paths[0]) && !truth ? 2 : 1);
      if (!IsList(paths[0])) counts_[Parent(paths[0])] = truth ? 1 : 2;
    } else if (test.kind == kListens) {
      Write(paths.back(), paths.size() == 2 ? "7" : R"(":7")");
      counts_[{}] = truth ? 1 : 2;
    } else if (test.kind == kIs) {
      WriteLanguage(test.words[0], paths[0], truth);
    } else if (test.kind == kNotFrom) {
      source_ = test.words[0];
      if (!truth) Write(paths[0], source_ + ".source.handler");
    } else if (test.kind == kLike && values_.contains(paths[0])) {
      values_[paths[0]].insert(1, ChooseText(test, truth, nullptr));
    } else if (test.kind != kNeeds) {
      WriteText(test.fields[0], paths[0], ChooseText(test, truth, AttributeAt(paths[0])), 1);
    }
  }

  std::string Text() {
    std::string text;
    AddBlock(place_.entry->name, place_.entry->labelled, {}, text);
    for (const std::string& name :
         {source_, std::string("otelcol.exporter.loki"), std::string("otelcol.exporter.prometheus")}) {
      if (text.find(name + ".source.") != std::string::npos && !name.empty())
        text += name + " \"source\" { }\n";
    }
    return text;
  }

 private:
  static Path Parent(const Path& path) { return {path.begin(), path.end() - 1}; }
  static Path Child(Path path, std::string_view name) {
    path.emplace_back(name);
    return path;
  }

  const AttributeSchema* AttributeAt(const Path& path) const {
    return place_.BodyAt(Parent(path))->attributes.Find(path.back());
  }
  bool IsList(const Path& path) const {
    return AttributeAt(path) != nullptr && AttributeAt(path)->type.Is(TypeKind::kList);
  }

  void Open(const Path& path) {
    for (auto end = path.begin(); end != path.end();) counts_.try_emplace(Path(path.begin(), ++end), 1);
  }

  bool Write(const Path& path, const std::string& value) {
    Open(Parent(path));
    return values_.try_emplace(path, value).second;
  }

  bool Fill(const Path& path, bool is_zero) {
    if (const AttributeSchema* schema = AttributeAt(path))
      return Write(path, Sample(*schema, schema->type, is_zero));
    if (!is_zero) Open(Parent(path));
    return counts_.try_emplace(path, is_zero ? 0 : 1).first->second == (is_zero ? 0 : 1);
  }

  void MakePresent(RuleTest::Kind kind, const std::vector<Path>& paths, bool is_present) {
    const bool by_value = kind == RuleTest::Kind::kSet || kind == RuleTest::Kind::kUnset;
    for (const Path& path : paths) {
      const AttributeSchema* schema = AttributeAt(path);
      if (is_present) {
        if (Fill(path, false) || paths.size() == 1) return;
      } else if (schema == nullptr || by_value) {
        Fill(path, true);
      } else {
        values_.try_emplace(path, "");
      }
    }
  }

  void WriteAmount(const RuleField& field, const Path& path, double amount) {
    const AttributeSchema* schema = AttributeAt(path);
    if (field.view != RuleField::View::kLength) {
      Write(path, Amount(*schema, amount));
    } else if (schema == nullptr) {
      Open(Parent(path));
      counts_[path] = static_cast<int>(amount);
    } else {
      const auto size = static_cast<std::size_t>(amount);
      IsList(path) ? WriteText(field, path, "a", size) : WriteText(field, path, std::string(size, 'a'), 1);
    }
  }

  // At the very edge, so that `<` differs from `<=`.
  void Compare(const RuleTest& test, const std::vector<Path>& paths, bool truth) {
    using enum RuleTest::Kind;
    const bool is_length = std::ranges::count(test.fields, RuleField::View::kLength, &RuleField::view) > 0;
    const double limit = paths.size() == 1 ? test.amount : is_length ? 5 : 2e9;
    const bool is_strict = test.kind == kBelow || test.kind == kAbove;
    const double inward = test.kind == kAbove || test.kind == kAtLeast ? 1 : -1;
    WriteAmount(test.fields[0], paths[0], limit + (truth != is_strict ? 0 : truth ? inward : -inward));
    if (paths.size() == 2) WriteAmount(test.fields[1], paths[1], limit);
  }

  static std::string ChooseText(const RuleTest& test, bool truth, const AttributeSchema* schema) {
    using enum RuleTest::Kind;
    const bool must_fit =
        truth == (test.kind == kIn || test.kind == kHas || test.kind == kLike || test.kind == kMatches);
    if (must_fit && test.kind != kMatches) {
      std::string text(test.words.back());
      if (test.kind == kLike || test.kind == kUnlike) std::erase(text, '*');
      return text;
    }
    std::vector<std::string_view> texts(std::begin(kTexts), std::end(kTexts));
    if (schema != nullptr) texts.insert(texts.begin(), schema->values.begin(), schema->values.end());
    for (const std::string_view text : texts) {
      eval::Budget budget;
      const auto is_like = [&](std::string_view word) {
        return test.kind >= kLike ? check::alloy::IsLike(text, word) : text == word;
      };
      if (must_fit ==
          (test.regex ? test.regex->Finds(text, budget) : std::ranges::any_of(test.words, is_like)))
        return std::string(text);
    }
    return {};
  }

  void WriteText(const RuleField& field, const Path& path, std::string_view text, std::size_t times) {
    std::string value = Quote(text);
    if (field.is_of_keys()) {
      const AttributeSchema& schema = *AttributeAt(path);
      value = "{" + value + " = " + Sample(schema, schema.type.element(), false) + "}";
    } else if (IsList(path)) {
      value.clear();
      for (std::size_t count = 0; count < times; ++count) value += Quote(text) + ",";
      value = "[" + value + "]";
    }
    Write(path, value);
  }

  void WriteLanguage(std::string_view language, const Path& path, bool truth) {
    const LanguageSample* sample = std::ranges::find(kSamples, language, &LanguageSample::language);
    const bool is_known = sample != std::end(kSamples);
    const std::string text(!is_known ? (truth ? "" : kNoise) : truth ? sample->good : sample->bad);
    const eval::Type& type = AttributeAt(path)->type;
    if (text.empty() || text.starts_with('[')) {
      Write(path, text.empty() ? "null" : text);
    } else {
      Write(path, type.Is(TypeKind::kList)  ? "[" + text + "]"
                  : type.Is(TypeKind::kMap) ? "{a = " + text + "}"
                                            : text);
    }
  }

  void AddBlock(std::string_view name, bool is_labelled, const Path& path, std::string& text) {
    const BodySchema& body = *place_.BodyAt(path);
    const auto label = values_.find(Child(path, "@label"));
    for (int copy = 0; copy < counts_.try_emplace(path, 1).first->second; ++copy) {
      text += std::string(name) +
              (label != values_.end() ? " " + label->second
               : is_labelled          ? " \"x" + std::to_string(copy) + "\""
                                      : "") +
              " {\n";
      for (const AttributeSchema& row : body.attributes) {
        if (row.required)
          values_.try_emplace(Child(path, row.name), Sample(row, row.type, row.type.Is(TypeKind::kList)));
        const auto value = values_.find(Child(path, row.name));
        if (value != values_.end() && !value->second.empty()) text += row.name + " = " + value->second + "\n";
      }
      for (const catalog::BlockSchema& row : body.blocks) {
        if (row.required || counts_.contains(Child(path, row.name)))
          AddBlock(row.name, row.labelled, Child(path, row.name), text);
      }
      text += "}\n";
    }
  }

  const RulePlace& place_;
  std::map<Path, std::string> values_;  // Empty for one that must be left out.
  std::map<Path, int> counts_;          // Of blocks.
  std::string source_;
};

}  // namespace

const BodySchema* RulePlace::BodyAt(std::span<const std::string> path) const {
  const BodySchema* body = &entry->body;
  for (const std::string& name : path) {
    const catalog::BlockSchema* block = body->blocks.Find(name);
    if (block == nullptr) return nullptr;
    body = block->body;
  }
  return body;
}

Path RulePlace::Resolve(std::string_view path, std::size_t depth) const {
  Path names(blocks.begin(), blocks.begin() + static_cast<std::ptrdiff_t>(depth));
  for (const std::string_view name : syntax::SplitAt('/', path)) {
    if (name == ".." && names.empty()) return {};
    if (name == "..") {
      names.pop_back();
    } else {
      names.emplace_back(name);
    }
  }
  const BodySchema* body = BodyAt(std::span(names).first(names.size() - 1));
  if (body == nullptr) return {};
  std::string& last = names.back();
  if (last == "@label" || body->attributes.Find(last) != nullptr || body->blocks.Find(last) != nullptr)
    return names;
  const auto member = std::ranges::find(body->blocks, last, &catalog::BlockSchema::enum_group);
  if (member == body->blocks.end()) return {};
  last = member->name;
  return names;
}

std::string WriteExample(const catalog::Rule& rule, const RulePlace& place, bool is_kept) {
  ExampleWriter writer(place);
  for (const RuleTest* need : place.needs) {
    const bool shapes_value = need->kind == RuleTest::Kind::kIs && rule.demand.kind == RuleTest::Kind::kSet &&
                              need->fields[0].path == rule.demand.fields[0].path;
    if (is_kept && shapes_value) writer.Make(*need, place.blocks.size(), true);
  }
  writer.Make(rule.demand, place.blocks.size(), is_kept);
  for (const RulePlace::Condition& condition : place.conditions)
    writer.Make(*condition.test, condition.depth, true);
  for (const RuleTest* need : place.needs) {
    if (need != &rule.demand && need->kind == RuleTest::Kind::kSet)
      writer.Make(*need, place.blocks.size(), true);
  }
  return writer.Text();
}

}  // namespace oxbow::test
