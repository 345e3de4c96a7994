#include "fuzz/targets.h"

#include "fuzz/bloblang_syntax_generator.h"
#include "fuzz/component_generator.h"
#include "fuzz/expression_generator.h"
#include "fuzz/host_generator.h"
#include "fuzz/pipeline_generator.h"
#include "fuzz/program_generator.h"
#include "fuzz/properties/checking.h"
#include "fuzz/properties/comparing.h"
#include "fuzz/properties/decoding.h"
#include "fuzz/properties/editing.h"
#include "fuzz/properties/evaluating.h"
#include "fuzz/properties/hosting.h"
#include "fuzz/properties/library_laws.h"
#include "fuzz/properties/mapping.h"
#include "fuzz/properties/operators.h"
#include "fuzz/properties/ottl.h"
#include "fuzz/properties/parsing.h"
#include "fuzz/properties/planning.h"
#include "fuzz/properties/printing.h"
#include "fuzz/properties/serving.h"
#include "fuzz/properties/slips.h"
#include "fuzz/properties/stage_languages.h"
#include "fuzz/properties/templating.h"
#include "fuzz/properties/tracing.h"
#include "fuzz/runnable_mapping_generator.h"
#include "fuzz/template_generator.h"

namespace oxbow::fuzz {
namespace {

// Random bytes rarely parse. So an input that starts with `~` holds a generator's choices, and one that
// starts with `!` also damages the result. No valid file starts so; any other input is the text itself.
std::string TextOf(std::string_view input, std::string (*generate)(Choices&),
                   std::string (*damage)(std::string, Choices&) = Damage) {
  if (!input.starts_with('~') && !input.starts_with('!')) return std::string(input);
  Choices choices(input.substr(1));
  Choices slips(input.substr(input.size() / 2));
  return input.starts_with('~') ? generate(choices) : damage(generate(choices), slips);
}

void Parse(std::string_view input) { properties::CheckParsing(TextOf(input, GenerateProgram)); }

void Print(std::string_view input) {
  properties::CheckPrinting(TextOf(input, GenerateProgram), input.size());
}

void Evaluate(std::string_view input) {
  properties::CheckQuoting(input.substr(0, 64));
  properties::CheckEvaluating(TextOf(input, GenerateConfig));
}

// An input that starts with `?` is an edit's argument. The end of any other chooses the edit.
void Edit(std::string_view input) {
  if (input.starts_with('?')) return properties::CheckEditArguments(input.substr(1));
  const std::string backwards(input.rbegin(), input.rend());
  properties::CheckEditing(TextOf(input, input.size() % 2 == 0 ? GenerateProgram : GenerateConfig),
                           Choices(backwards));
}

// An input that starts with `-` is a plan. The end of any other chooses one.
void Plan(std::string_view input) {
  if (input.starts_with('-')) return properties::CheckPlanText(input);
  const std::string backwards(input.rbegin(), input.rend());
  properties::CheckPlanning(TextOf(input, GenerateComponents), Choices(backwards));
}

void Host(std::string_view input) { properties::CheckHost(TextOf(input, GenerateHost)); }

void Check(std::string_view input) { properties::CheckChecking(TextOf(input, GenerateComponents)); }

void Diff(std::string_view input) {
  const std::string backwards(input.rbegin(), input.rend());
  properties::CheckComparing(TextOf(input, input.size() % 2 == 0 ? GenerateComponents : GenerateConfig),
                             Choices(backwards));
}

// Only generated text: a comment or a string that is made for the purpose can read as any code.
void Fix(std::string_view input) {
  Choices choices(input);
  if (choices.OneIn(3))
    return properties::CheckSlips(GenerateRunnableMapping(choices), syntax::Language::kBloblang,
                                  input.size());
  properties::CheckSlips(choices.OneIn(2) ? GenerateConfig(choices) : GenerateComponents(choices),
                         syntax::Language::kAlloy, input.size());
}

// Any input is read in each dialect.
void Template(std::string_view input) {
  using enum syntax::Dialect;
  for (const syntax::Dialect dialect : {kJinja, kGo, kTerraform, kEnvsubst}) {
    std::string text(input);
    if (input.starts_with('~') || input.starts_with('!')) {
      Choices choices(input.substr(1));
      Choices slips(input.substr(input.size() / 2));
      text = GenerateTemplate(choices, dialect);
      if (input.starts_with('!')) text = Damage(text, slips);
    }
    properties::CheckTemplate(syntax::Source(text).As(dialect), input.starts_with('~'));
  }
}

void ParseBloblang(std::string_view input) {
  properties::CheckParsing(TextOf(input, GenerateBloblangSyntax, DamageBloblang),
                           syntax::Language::kBloblang);
}

void PrintBloblang(std::string_view input) {
  properties::CheckPrinting(TextOf(input, GenerateBloblangSyntax, DamageBloblang), input.size(),
                            syntax::Language::kBloblang);
}

void EvaluateBloblang(std::string_view input) {
  properties::CheckMapping(TextOf(input, GenerateRunnableMapping, DamageBloblang));
}

// An input that starts with `?` is a test file. The end of any other chooses the samples.
void Trace(std::string_view input) {
  if (input.starts_with('?')) return properties::CheckTestFile(input.substr(1));
  const std::string backwards(input.rbegin(), input.rend());
  properties::CheckTracing(TextOf(input, GeneratePipeline), Choices(backwards));
}

constexpr Target kTargets[] = {
    {"parse", Parse},
    {"print", Print},
    {"evaluate", Evaluate},
    {"edit", Edit},
    {"plan", Plan},
    {"host", Host},
    {"template", Template},
    {"check", Check},
    {"fix", Fix},
    {"diff", Diff},
    {"trace", Trace},
    {"server", properties::CheckServing},
    {"bloblang-parse", ParseBloblang},
    {"bloblang-print", PrintBloblang},
    {"bloblang-evaluate", EvaluateBloblang},
    {"bloblang-library", properties::CheckLibraryLaws},
    {"ottl", properties::CheckOttl},
    {"inline-yaml", properties::CheckInlineYaml},
    {"operators", properties::CheckOperators},
    {"decoders", properties::CheckDecoders},
    {"selector", properties::CheckSelector},
    {"go-template", properties::CheckGoTemplate},
    {"jmespath", properties::CheckJmesPath},
    {"line-pattern", properties::CheckLinePattern},
};

}  // namespace

std::span<const Target> AllTargets() { return kTargets; }

}  // namespace oxbow::fuzz
