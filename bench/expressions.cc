// Expressions a second, parse included. Usage: bench_expressions [CASES.jsonl] [benchmark flags]
//
// Takes the cases that have a value and need no variables, or else the library's examples.
#include <benchmark/benchmark.h>

#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

#include "eval/alloy/library/library.h"
#include "eval/alloy/variables.h"
#include "eval/json/json.h"
#include "workspace/machine_world.h"

namespace oxbow::bench {
namespace {

std::vector<std::string> LoadExpressions(const char* path) {
  std::vector<std::string> expressions;
  std::ifstream cases(path);
  for (std::string line; std::getline(cases, line);) {
    const eval::Value row = eval::ParseJson(line, eval::JsonNumbers::kFloats);
    if (row.Find("error") == nullptr && row.Find("vars") == nullptr && row.Find("secrets") == nullptr) {
      expressions.emplace_back(row.Find("expr")->string());
    }
  }
  if (!expressions.empty()) return expressions;
  for (const eval::alloy::Builtin& builtin : eval::alloy::AllBuiltins())
    expressions.emplace_back(builtin.example.expression);
  return expressions;
}

void Evaluate(benchmark::State& state, const std::vector<std::string>& expressions) {
  const eval::alloy::Variables variables;
  const workspace::MachineWorld world;
  for ([[maybe_unused]] const auto round : state) {
    for (const std::string& expression : expressions) {
      syntax::Diagnostics diagnostics;
      eval::Budget budget;
      if (!eval::alloy::EvaluateText(syntax::Source(expression), {},
                                     {variables, world, budget, diagnostics})) {
        state.SkipWithError(("no value: " + expression).c_str());
        return;
      }
    }
  }
  state.SetItemsProcessed(state.iterations() * std::ssize(expressions));
  state.SetLabel(std::to_string(expressions.size()) + " expressions");
}

}  // namespace
}  // namespace oxbow::bench

int main(int argc, char** argv) {
  try {
    benchmark::Initialize(&argc, argv);
    benchmark::RegisterBenchmark("parse and evaluate", oxbow::bench::Evaluate,
                                 oxbow::bench::LoadExpressions(argc > 1 ? argv[1] : ""));
    benchmark::RunSpecifiedBenchmarks();
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
