#include "inner/go_template/go_template.h"

#include "eval/failure.h"
#include "inner/go_template/program.h"
#include "inner/refusal.h"

namespace oxbow::inner {

std::optional<GoTemplate> GoTemplate::Parse(std::string_view text, Problem& problem) {
  return ParseOrExplain(text, problem, [&] {
    GoTemplate parsed;
    parsed.program_ = std::make_shared<go_template::Program>(go_template::ParseProgram(text));
    return parsed;
  });
}

GoTemplate::Outcome GoTemplate::Run(const eval::Value& data, const eval::World& world,
                                    eval::Budget& budget) const {
  try {
    return {.text = go_template::RunProgram(*program_, data, world, budget)};
  } catch (go_template::Stop& stop) {
    return {stop.fails_in_alloy ? Outcome::Status::kFailed : Outcome::Status::kCannotRun,
            std::move(stop.why)};
  } catch (const eval::Failure& failure) {
    return {
        failure.code == syntax::Code::kValueLimit ? Outcome::Status::kCannotRun : Outcome::Status::kFailed,
        failure.what()};
  }
}

const std::vector<GoTemplate::KeyUse>& GoTemplate::keys() const { return program_->keys; }

const std::optional<Problem>& GoTemplate::slip() const { return program_->slip; }

}  // namespace oxbow::inner
