#include "fuzz/component_generator.h"

#include <vector>

#include "catalog/catalog.h"
#include "syntax/compose.h"

namespace oxbow::fuzz {
namespace {

using catalog::BodySchema;
using catalog::CatalogEntry;

class ComponentWriter {
 public:
  explicit ComponentWriter(Choices& choices) : choices_(choices) {}

  std::string Module(int depth) {
    std::string text;
    for (std::size_t count = choices_.Below(5); count > 0; --count) text += Statement(depth);
    return text;
  }

 private:
  std::string Statement(int depth) {
    const std::string label = Compose("c{}", references_.size() % 7);
    switch (depth < 2 ? choices_.Below(12) : 0) {
      case 8:
        references_.push_back(Compose("m.{}.e", label));
        return Compose("m \"{}\" {{ a = {} }}\n", label, Expression(0));
      case 9:
        return Declaration(depth);
      case 10:
        return Compose("import.string \"lib\" {{ content = `{}` }}\nlib.m \"i\" {{ a = 1 }}\n",
                       Declaration(depth));
      case 11: {
        const std::string collection = Expression(0);
        return Compose("foreach \"{}\" {{\ncollection = [{}]\nvar = \"v\"\ntemplate {{\n{}}}\n}}\n", label,
                       collection, Module(depth + 1));
      }
      default:
        return Component(label);
    }
  }

  std::string Declaration(int depth) {
    const std::string body = Module(depth + 1);
    return Compose("declare \"m\" {{\nargument \"a\" {{ }}\n{}export \"e\" {{ value = {} }}\n}}\n", body,
                   Expression(0));
  }

  std::string Component(const std::string& label) {
    const catalog::Catalog& catalog = catalog::Catalog::BuiltIn();
    const CatalogEntry* entry =
        choices_.OneIn(2)
            ? &Pick(catalog.entries())
            : catalog.Find(choices_.Among({"prometheus.scrape", "loki.process", "loki.write",
                                           "discovery.relabel", "local.file", "otelcol.processor.filter"}));
    const std::string header = entry->labelled ? Compose("{} \"{}\"", entry->name, label) : entry->name;
    const std::string body = Body(entry->body, 0);
    const std::string id = entry->name + '.' + label;
    references_.push_back(entry->exports.empty() || choices_.OneIn(8) ? id
                                                                      : id + '.' + Pick(entry->exports).name);
    return Compose("{} {{\n{}}}\n", header, body);
  }

  std::string Body(const BodySchema& schema, int depth) {
    std::string text;
    for (const catalog::AttributeSchema& row : schema.attributes) {
      if (row.required ? !choices_.OneIn(16) : choices_.OneIn(schema.attributes.size() / 2 + 2))
        text += Compose("{} = {}\n", row.name, ValueFor(row.type));
    }
    for (const catalog::BlockSchema& row : schema.blocks) {
      if (depth < 3 && (row.required || choices_.OneIn(schema.blocks.size() + 1)))
        text += Compose("{} {{\n{}}}\n", row.name, Body(*row.body, depth + 1));
    }
    if (choices_.OneIn(16))
      text += choices_.Among({"url = 1\n", "rule { }\n", "// oxbow:ignore type\n", "forward_too = []\n"});
    return text;
  }

  std::string ValueFor(const eval::Type& type) {
    if (choices_.OneIn(4)) return Expression(0);
    switch (type.kind()) {
      case eval::Type::Kind::kList:
        return choices_.OneIn(2) ? '[' + ValueFor(type.element()) + ']' : "[]";
      case eval::Type::Kind::kMap:
        return "{k = " + ValueFor(type.element()) + '}';
      case eval::Type::Kind::kBool:
        return "true";
      case eval::Type::Kind::kCapsule:
        return Expression(0);
      case eval::Type::Kind::kDuration:
        return std::string(choices_.Among({R"("5s")", R"("1m")", R"("2d")"}));
      default:
        return std::string(choices_.Among({R"("1")", R"x("f(x")x", R"("drop")", "0"}));
    }
  }

  std::string Expression(int depth) {
    const std::size_t choice = choices_.Below(8);
    if (choice == 7 && depth < 3) return '[' + Expression(depth + 1) + ']';
    if (choice == 6 && depth < 3) return "concat(" + Expression(depth + 1) + ')';
    if (choice >= 2 && !references_.empty()) {
      const std::string& reference = references_[choices_.Below(references_.size())];
      return choice == 2 ? '"' + reference + '"' : reference;
    }
    return std::string(choices_.Among({"null", "-1.5", R"("true")", R"("C:\temp")", R"("it\'s")",
                                       R"(env("A"))", R"("${A_B}")", R"("{{ .x }}")",
                                       R"({"__address__" = "a/b"})", "{}", "argument.a.value", "v"}));
  }

  template <typename Row>
  const Row& Pick(const catalog::NameTable<Row>& rows) {
    return rows.begin()[static_cast<std::ptrdiff_t>(choices_.Below(rows.size()))];
  }

  Choices& choices_;
  std::vector<std::string> references_;
};

}  // namespace

std::string GenerateComponents(Choices& choices) {
  ComponentWriter writer(choices);
  const std::string start = writer.Module(0);
  return start + writer.Module(0);
}

}  // namespace oxbow::fuzz
