#include "eval/bloblang/machine.h"
#include "eval/bloblang/path.h"
#include "eval/failure.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/sizes.h"
#include "syntax/suggest.h"

namespace oxbow::eval::bloblang {
namespace {

// A change may have to copy, or to shift, the members of each collection on its way.
std::size_t CostOfChanging(const Value& start, Path path) {
  std::size_t members = 0;
  const Value* parent = &start;
  for (std::size_t step = 0; step < path.size() && parent != nullptr; ++step) {
    members += CountMembers(*parent);
    if (step + 1 < path.size()) parent = MemberOf(*parent, path[step]);
  }
  return (members + path.size()) * kCostOfStep;
}

Result RefuseMessage(std::string_view content, std::string why) {
  if (content.empty()) return Fail("the message is an empty line, which is not JSON");
  // A message is one line, so that number could only be taken for its place in the input.
  constexpr std::string_view kFirstLine = "line 1, ";
  if (const std::size_t at = why.find(kFirstLine); at != std::string::npos) why.erase(at, kFirstLine.size());
  return Fail("the message is " + why);
}

Result ReadAsJson(const Message& message) {
  if (message.root && !message.root->is_text()) return *message.root;
  std::string why;
  std::optional<Value> parsed = TryParseJson(message.content, JsonNumbers::kInput, why);
  return parsed ? Result(std::move(*parsed)) : RefuseMessage(message.content, std::move(why));
}

}  // namespace

Machine::Machine(const Program& program, const World& world, RunOptions options)
    : program_(&program), world_(&world), options_(std::move(options)), random_(options_.seed) {}

Result Machine::Run(std::span<const Message> batch, std::size_t index) {
  batch_ = batch;
  message_ = &batch[index];
  viewed_ = index;
  mutated_ = nullptr;
  last_misfit_ = {};
  document_.reset();
  metadata_ = message_->metadata;
  budget_ = Budget(options_.budget);
  current_site_ = &program_->main.site;
  variables_.clear();
  parameters_.clear();
  if (options_.as_mutation && Document()) return RunBody(program_->main, {}, *Document());
  return RunBody(program_->main, {});
}

const Result& Machine::Document() {
  if (!document_) document_ = ReadAsJson(*message_);
  return *document_;
}

Result Machine::ViewedDocument() {
  const Message* message = Viewed();
  if (message == nullptr) return Fail("there is no message here");
  if (message == message_) return mutated_ != nullptr ? *mutated_ : Document();
  budget_.Spend(message->content.size());
  return ReadAsJson(*message);
}

void Machine::EndMutation() {
  if (mutated_ != nullptr) document_ = *std::exchange(mutated_, nullptr);
}

Result Machine::OnNewStack(const std::function<Result()>& work) {
  constexpr std::size_t kCostOfNewStack = 4000 * kCostOfStep;
  if (depth_ > kMaxRunningDepth)
    throw Failure(syntax::Code::kValueLimit,
                  Compose("maps and their expressions nest more than {} deep", kMaxRunningDepth));
  budget_.Spend(kCostOfNewStack);
  Result result = Value();
  RunOnNewStack([&] { result = work(); });
  return result;
}

Result Machine::Apply(std::string_view map, const Context& context) {
  const auto found = program_->maps.find(map);
  if (found != program_->maps.end()) return RunBody(found->second, context);
  std::vector<std::string_view> known;
  known.reserve(program_->maps.size());
  for (const auto& [name, body] : program_->maps) known.push_back(name);
  budget_.Spend(syntax::CappedProduct(known.size(), kWeightPerValue + map.size()));
  const std::optional<std::string_view> nearest = syntax::NearestName(map, known);
  return Fail(Compose("there is no map {}{}", syntax::Cite(map),
                      nearest ? Compose("; did you mean {}?", syntax::Cite(*nearest)) : ""));
}

Result Machine::EvaluateFrom(std::size_t index, const Expression& expression, const Context& context) {
  const Override<std::size_t> view(viewed_, index);
  return Evaluate(expression, context);
}

Result Machine::RunConfined(const Program& program, const Value& value) {
  // The clock is all that it may learn of the machine.
  class Clock : public World {
   public:
    explicit Clock(std::int64_t now) : now_(now) {}
    std::int64_t Now() const override { return now_; }

   private:
    std::int64_t now_;
  };
  const Clock clock(world_->Now());
  const Override<const World*> world(world_, &clock);
  const Override<const Program*> running(program_, &program);
  const Override<std::span<const Message>> hidden(batch_, {});
  const Override<Value> metadata(metadata_, no_metadata_);
  const Override<decltype(states_)> states(states_, {});
  Result result = RunBody(program.main, {&value});
  // An error must not point into a program that may soon be gone.
  return result ? result : Fail(std::string(result.message().string()));
}

Result Machine::RunBody(const Body& body, const Context& context, Value root) {
  Frame frame{body, variables_.size(), frame_ != nullptr ? frame_->recursion + 1 : 0, std::move(root)};
  if (frame.recursion > kMaxRecursion)
    return Fail(Compose("maps call each other more than {} deep", kMaxRecursion));
  const Override<Frame*> running(frame_, &frame);
  budget_.Spend(body.variable_slots.size() * kCostOfStep);
  variables_.resize(frame.first_variable + body.variable_slots.size(), Value::Nothing());
  if (frame.recursion == 0 && (frame.root.Is(Kind::kObject) || frame.root.Is(Kind::kArray)))
    mutated_ = &frame.root;
  Result outcome = Execute(body.statements, context);
  if (frame.recursion == 0) EndMutation();
  variables_.resize(frame.first_variable);
  if (!outcome) return outcome;
  return std::move(frame.root);
}

Result Machine::Execute(std::span<const Statement> statements, const Context& context) {
  for (const Statement& statement : statements) {
    if (frame_->recursion == 0) current_site_ = &statement.site;
    if (Result outcome = Execute(statement, context); !outcome) {
      outcome.Blame(statement.site);
      return outcome;
    }
  }
  return Value();
}

Result Machine::Execute(const Statement& statement, const Context& context) {
  if (statement.kind == Statement::Kind::kIf) return Deeper([&] { return ExecuteIf(statement, context); });
  Result value = Evaluate(*statement.value, context);
  if (!value || value->Is(Kind::kNothing)) return value;
  if (statement.kind == Statement::Kind::kAssign) return Assign(statement, *std::move(value));
  if (statement.kind == Statement::Kind::kMetadata) return SetMetadata(statement, *std::move(value));
  variables_[frame_->first_variable + statement.slot] =
      value->Is(Kind::kDelete) ? Value::Nothing() : *std::move(value);
  return Value();
}

Result Machine::ExecuteIf(const Statement& statement, const Context& context) {
  for (const Statement::Branch& branch : statement.branches) {
    if (branch.condition != nullptr) {
      Result holds = Evaluate(*branch.condition, context);
      if (!holds) return holds;
      if (!holds->Is(Kind::kBool)) return RefuseCondition(*branch.condition, *holds);
      if (!holds->as_bool()) continue;
    }
    return Execute(branch.statements, context);
  }
  return Value();
}

Result Machine::Assign(const Statement& statement, Value&& value) {
  Value& root = frame_->root;
  if (statement.path.empty() && mutated_ == &root) EndMutation();
  if (!statement.path.empty() && (root.Is(Kind::kNothing) || root.Is(Kind::kNull))) root = Value::Object({});
  if (statement.path.size() == 1 && root.Is(Kind::kObject) && !value.Is(Kind::kDelete)) {  // The usual case.
    budget_.Spend(root.fields().size() * kCostOfStep);
    root.Exchange(statement.path.front(), std::move(value));
    return Value();
  }
  budget_.Spend(CostOfChanging(root, statement.path));
  if (statement.path.empty() || !value.Is(Kind::kDelete))
    return SetAt(root, statement.path, std::move(value));
  if (statement.path.size() > 1 || !root.Is(Kind::kArray)) EraseAt(root, statement.path);
  return Value();
}

Result Machine::SetMetadata(const Statement& statement, Value value) {
  if (frame_->recursion > 0) return Fail("metadata cannot be set inside a map");
  budget_.Spend(CostOfChanging(metadata_, statement.path));
  if (statement.path.empty()) {
    if (!value.Is(Kind::kObject) && !value.Is(Kind::kDelete))
      return Mismatch("an object or `deleted()`", value);
    metadata_ = value.Is(Kind::kObject) ? value : no_metadata_;
  } else if (value.Is(Kind::kDelete)) {
    metadata_.Erase(statement.path.front());
  } else {
    metadata_.Exchange(statement.path.front(), std::move(value));
  }
  return Value();
}

}  // namespace oxbow::eval::bloblang
