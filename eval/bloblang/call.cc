#include "eval/bloblang/call.h"

#include "eval/bloblang/loader.h"
#include "eval/bloblang/machine.h"
#include "eval/bloblang/path.h"
#include "eval/failure.h"

namespace oxbow::eval::bloblang {
namespace {

std::size_t Price(Cost cost, const Value& value) {
  if (cost == Cost::kConstant) return 0;
  return cost == Cost::kDeep || value.is_text() ? value.weight() : CountMembers(value) * kWeightPerValue;
}

}  // namespace

Result CoerceArgument(const Parameter& parameter, const Value& value) {
  // Unlike a target, an argument is never a timestamp's text.
  if (parameter.takes == Takes::kString && value.Is(Kind::kTimestamp)) return Mismatch("a string", value);
  return Coerce(parameter.takes, value);
}

Result Invoke(Result (*code)(const Call&), const Call& call) {
  try {
    return code(call);
  } catch (const Failure& failure) {
    if (failure.code == syntax::Code::kValueLimit || failure.code == syntax::Code::kUnsupported) throw;
    return Fail(failure.what());
  }
}

Result Machine::CallMethod(const CallSite& site, const Result& target, const Context& context) {
  if (!target || IsAlready(site.row->target, *target)) return CallRow(site, target, context);
  budget_.Spend(Price(Cost::kShallow, *target));
  const Result coerced = Coerce(site.row->target, *target);
  if (coerced || site.row->recovers) return CallRow(site, coerced, context);
  last_misfit_ = {&site, *target};
  return Fail(
      std::string("cannot call `").append(site.row->name).append("`: ").append(coerced.message().string()));
}

Result Machine::CallRow(const CallSite& site, const Result& target, const Context& context) {
  if (site.is_settled) return RunRow(site, target, site.settled, site.prepared, context);
  std::vector<Value> arguments = site.settled;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const Expression* argument = site.arguments[index];
    const Parameter& parameter = site.row->parameter(index);
    if (argument == nullptr || argument->constant() != nullptr || parameter.takes == Takes::kQuery) continue;
    Result value = Evaluate(*argument, context);
    if (value && !IsAlready(parameter.takes, *value)) {
      budget_.Spend(Price(Cost::kShallow, *value));
      value = CoerceArgument(parameter, *value);
      value.Blame(argument->site);
    }
    if (!value) return value;
    arguments[index] = *std::move(value);
  }
  if (site.row->prepare == nullptr) return RunRow(site, target, arguments, {}, context);
  // Compiling a pattern or a mapping takes as long as many steps for each of its bytes.
  for (const Value& argument : arguments) budget_.Spend(argument.weight() * kWeightPerValue);
  Result prepared = Invoke(site.row->prepare, Call(site, target, arguments, {}, nullptr, nullptr));
  return prepared ? RunRow(site, target, arguments, *prepared, context) : prepared;
}

Result Machine::RunRow(const CallSite& site, const Result& target, std::span<const Value> arguments,
                       const Value& prepared, const Context& context) {
  const Cost cost = site.row->cost;
  if (target) budget_.Spend(Price(cost, *target));
  for (const Value& argument : arguments) budget_.Spend(Price(cost, argument));
  Result result = Invoke(site.row->run, Call(site, target, arguments, prepared, this, &context));
  budget_.Spend(result ? Price(cost, *result) : result.message().weight());
  return result;
}

bool Call::Has(std::size_t index) const { return site_.arguments[index] != nullptr; }

Result Call::Query(std::size_t index, const Value& value) const {
  return machine_->Evaluate(*site_.arguments[index], {&value, context_});
}

Result Call::Query(std::size_t index) const { return machine_->Evaluate(*site_.arguments[index], *context_); }

std::string_view Call::content() const {
  const Message* message = machine_->Viewed();
  return message != nullptr ? std::string_view(message->content) : "";
}

Result Call::Document() const { return machine_->ViewedDocument(); }

const Value& Call::input_metadata() const {
  const Message* message = machine_->Viewed();
  if (message == machine_->message_ && machine_->options_.as_mutation) return machine_->metadata_;
  return message != nullptr ? message->metadata : machine_->no_metadata_;
}

const Fault* Call::fault() const {
  const Message* message = machine_->Viewed();
  return message != nullptr && message->fault ? &*message->fault : nullptr;
}

std::size_t Call::batch_index() const { return machine_->viewed_; }

std::size_t Call::batch_size() const { return machine_->batch_.size(); }

Cache* Call::FindCache(std::string_view label) const {
  ++machine_->uses_of_state_;
  Caches* caches = machine_->options_.caches;
  if (caches == nullptr) return nullptr;
  const auto found = caches->find(label);
  return found != caches->end() ? &found->second : nullptr;
}

const Value& Call::output_metadata() const { return machine_->metadata_; }

Timestamp Call::Now() const {
  const std::optional<Timestamp>& pinned = machine_->options_.now;
  if (pinned) return *pinned;
  ++machine_->uses_of_state_;
  return Timestamp::FromUnixNanoseconds(world().Now());
}

std::uint64_t Call::Random() const {
  if (!machine_->options_.is_seed_arbitrary) ++machine_->uses_of_state_;
  return machine_->random_();
}

const World& Call::world() const { return *machine_->world_; }

std::string Call::RelativeToMapping(std::string_view path) const {
  return PathBeside(site_.site.file->path, path);
}

Budget& Call::budget() const { return machine_->budget_; }

std::shared_ptr<void>& Call::StateSlot(bool whole_row) const {
  ++machine_->uses_of_state_;
  return machine_->states_[whole_row ? static_cast<const void*>(site_.row) : &site_];
}

}  // namespace oxbow::eval::bloblang
