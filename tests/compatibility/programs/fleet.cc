// Uses each name of <oxbow/text.h>, <oxbow/tree.h>, <oxbow/diff.h> and <oxbow/workspace.h> as first offered.
#include <oxbow/diff.h>
#include <oxbow/edit.h>
#include <oxbow/eval.h>
#include <oxbow/text.h>
#include <oxbow/tree.h>
#include <oxbow/workspace.h>

#include <iostream>

namespace {

void ReadTexts() {
  std::cout << oxbow::Format("a=1") << oxbow::Format("root.a = 1+2", oxbow::Language::kBloblang);
  for (const oxbow::Problem& problem : oxbow::Check("logging { levle = 1 }", oxbow::Language::kAlloy))
    std::cout << problem.code << ' ' << problem.line << ':' << problem.column << '\n';
  const oxbow::Tree tree = oxbow::Tree::Parse("// c\nloki.echo \"e\" { }\n");
  const oxbow::Node block = tree.root().children().at(0);
  const oxbow::Token token = block.tokens().at(0);
  std::cout << tree.problems().size() << ' ' << block.kind() << ' ' << block.name() << ' ' << block.label()
            << ' ' << block.offset() << ' ' << block.line() << ':' << block.column() << ' ' << block.text()
            << '\n'
            << token.gap << token.kind << ' ' << token.text << ' ' << token.line << '\n';
  for (const oxbow::Difference& each : oxbow::Diff("a { b = 1 }", "a { b = 2 }"))
    std::cout << each.change << ' ' << each.address << ' ' << each.before << ' ' << each.after << '\n';
}

void EditFleet() {
  const oxbow::Workspace fleet({"new"}, oxbow::WorkspaceOptions{.merge = false, .embedded = true});
  std::cout << fleet.Files().at(0) << ' ' << fleet.Recover().size() << ' ' << fleet.Check().at(0).file
            << '\n';
  fleet.Format().Save();
  std::cout << fleet.Apply(oxbow::Plan::Parse("- migrate: true")).Patch();
  const oxbow::Changes changes = fleet.Apply(oxbow::Plan::Load("plan.yaml"));
  const oxbow::Changes::File& file = changes.files.at(0);
  std::cout << file.path << ' ' << changes.warnings.size() << '\n' << file.before << file.after;
  changes.Save();
  for (const oxbow::Difference& each : oxbow::DiffFiles("old", "new"))
    std::cout << each.address << ' ' << each.file << ':' << each.line << '\n';
}

void NameReleases() {
  oxbow::Config config = oxbow::Config::Parse("logging { level = env(\"L\") }");
  config.SetAlloyVersion("1.9,1.18");
  oxbow::Evaluator evaluator;
  evaluator.SetAlloyVersion("1.3");
  std::cout << config.MigrateFrom("1.5") << ' ' << evaluator.Evaluate("concat([7])[0]").AsString() << '\n';
}

}  // namespace

int main() {
  try {
    ReadTexts();
    EditFleet();
    NameReleases();
  } catch (const oxbow::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
