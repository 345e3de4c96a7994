// Parses and evaluates Alloy expressions, for bench_peers to time.
// Usage: bench_expressions FILE ROUNDS, where the file has a zero byte after each expression.
#include <cstdio>
#include <fstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "eval/alloy/variables.h"
#include "workspace/machine_world.h"

namespace oxbow::bench {
namespace {

void Evaluate(const char* path, int rounds) {
  std::vector<std::string> expressions;
  std::ifstream file(path, std::ios::binary);
  for (std::string expression; std::getline(file, expression, '\0');) expressions.push_back(expression);
  if (expressions.empty()) throw std::runtime_error("the file has no expressions");

  const eval::alloy::Variables variables;
  const workspace::MachineWorld world;
  for (int round = 0; round < rounds; ++round) {
    for (const std::string& expression : expressions) {
      syntax::Diagnostics diagnostics;
      eval::Budget budget;
      if (!eval::alloy::EvaluateText(syntax::Source(expression), {}, {variables, world, budget, diagnostics}))
        throw std::runtime_error("no value: " + expression);
    }
  }
}

}  // namespace
}  // namespace oxbow::bench

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw std::runtime_error("usage: bench_expressions FILE ROUNDS");
    oxbow::bench::Evaluate(argv[1], std::stoi(argv[2]));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
