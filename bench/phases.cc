// The speed of each phase, in one process. Usage: bench_phases WORKLOADS [benchmark flags]
#include <benchmark/benchmark.h>

#include <cstdio>
#include <exception>
#include <string>

#include "printer/alloy/equivalence.h"
#include "printer/alloy/layout.h"
#include "printer/alloy/settle.h"
#include "printer/format.h"
#include "printer/proof.h"
#include "syntax/alloy/lexer.h"
#include "workspace/diff.h"
#include "workspace/read.h"

namespace oxbow::bench {
namespace {

using printer::ParseCleanly;
using syntax::Source;

template <typename Work>
void Add(const char* name, const Source& input, Work work) {
  const auto run = [bytes = static_cast<std::int64_t>(input.size()), work](benchmark::State& state) {
    for ([[maybe_unused]] const auto round : state) benchmark::DoNotOptimize(work());
    state.SetBytesProcessed(state.iterations() * bytes);
  };
  benchmark::RegisterBenchmark(name, run)->Unit(benchmark::kMillisecond);
}

void Run(const std::string& folder) {
  syntax::Diagnostics diagnostics;
  const Source tidy = workspace::ReadFile(folder + "/tidy.alloy");
  const Source untidy = workspace::ReadFile(folder + "/untidy.alloy");
  const Source formatted = printer::Format(untidy, {}, diagnostics).value();
  const syntax::Tree before = ParseCleanly(untidy).value();
  const syntax::Tree after = ParseCleanly(formatted).value();

  Add("lex", untidy, [&] { return syntax::alloy::Lex(untidy); });
  Add("lex and parse", untidy, [&] { return ParseCleanly(untidy); });
  Add("lay out", untidy, [&] { return LayOut(before, {}, printer::alloy::Comments::kSlide); });
  Add("compare gaps", untidy, [&] { return IsLaidOut(after, {}, printer::alloy::Comments::kSlide); });
  Add("compare tokens", untidy, [&] { return printer::alloy::SameTokensAndComments(before, after); });
  Add("diff", untidy, [&] { return workspace::UnifiedDiff("file", untidy.text(), formatted.text()); });
  Add("check tidy", tidy, [&] { return printer::CheckFormat(tidy, {}, diagnostics); });
  Add("format untidy", untidy, [&] { return printer::Format(untidy, {}, diagnostics); });
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace oxbow::bench

int main(int argc, char** argv) {
  try {
    benchmark::Initialize(&argc, argv);
    if (argc != 2) throw std::runtime_error("usage: bench_phases WORKLOADS");
    oxbow::bench::Run(argv[1]);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
