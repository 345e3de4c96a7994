#include "eval/bloblang/runner.h"

#include <algorithm>

#include "eval/bloblang/machine.h"
#include "eval/failure.h"
#include "syntax/compose.h"

namespace oxbow::eval::bloblang {
namespace {

RuntimeError ErrorAt(const Site& site, std::string_view message, std::string help = {}) {
  return {site.file,
          syntax::Diagnostic(syntax::Code::kRuntime, site.range, std::string(message)).Help(std::move(help))};
}

// Unit tests compare `error()` with Benthos's words. This has them for the commonest error: a method is
// called on a field of the message that has the wrong type.
std::string WordAsBenthos(const RuntimeError& error, const Machine::Misfit& misfit) {
  const CallSite* call = misfit.site;
  const bool is_that =
      call != nullptr && call->site.file == error.file && call->site.range == error.diagnostic.range;
  const Reference* field =
      is_that && call->target != nullptr ? &std::get<Reference>(call->target->form) : nullptr;
  if (field == nullptr || field->base != Reference::Base::kThis) return error.diagnostic.message;
  std::string path = "this";
  for (const std::string& key : field->keys.path) path.append(".").append(key);
  const Value& found = misfit.target;
  const std::string shown = found.Is(Kind::kString) ? Compose(" (\"{}\")", found.string())
                            : found.is_number() || found.Is(Kind::kBool) ? Compose(" ({})", ToText(found))
                                                                         : "";
  const Takes wanted = call->row->target;
  const std::string_view type = wanted == Takes::kText                                 ? "string"
                                : wanted == Takes::kInteger || wanted == Takes::kFloat ? "number"
                                                                                       : NameOf(wanted);
  return Compose("expected {} value, got {} from field `{}`{}", type, TypeName(found), path, shown);
}

void SetRoot(Message& message, const Value& root) {
  if (root.Is(Kind::kNothing)) return;
  message.content = root.is_text() ? std::string(root.string()) : ToJson(root, {.sort_keys = true});
  message.root = root;
}

}  // namespace

Runner::Runner(Mapping mapping, const World& world, const RunOptions& options)
    : mapping_(std::move(mapping)),
      machine_(std::make_unique<Machine>(mapping_.program(), world, options)),
      options_(options),
      line_{.metadata = options.metadata} {}

Runner::~Runner() = default;

std::size_t Runner::uses_of_state() const { return machine_->uses_of_state(); }

template <typename Use>
std::optional<RuntimeError> Runner::RunOne(std::span<const Message> batch, std::size_t index, Use use) {
  std::optional<RuntimeError> error;
  if (batch[index].content.size() > kMaxMessageSize) {
    error = ErrorAt(mapping_.program().main.site, "the message is larger than 32 MiB");
  } else {
    try {
      const Result root = machine_->Run(batch, index);
      if (!root) return ErrorAt(*root.site(), root.message().string());
      use(*root);
      return std::nullopt;
    } catch (const Failure& failure) {
      error = ErrorAt(machine_->current_site(), failure.what(), failure.help);
    }
  }
  error->is_ours = true;
  return error;
}

std::optional<RuntimeError> Runner::Run(std::string_view message, std::string& out) {
  line_.content = message;
  return Run(line_, out);
}

std::optional<RuntimeError> Runner::Run(const Message& message, std::string& out) {
  const std::size_t start = out.size();
  std::optional<RuntimeError> error = RunOne({&message, 1}, 0, [&](const Value& root) {
    if (root.Is(Kind::kDelete)) return;
    options_.prints_metadata ? PrintWithMetadata(root, message, out) : Print(root, message, out);
    out += '\n';
  });
  if (error) out.resize(start);
  return error;
}

std::vector<RuntimeError> Runner::Process(std::vector<Message>& batch) {
  std::vector<Message> results;
  std::vector<RuntimeError> errors;
  for (std::size_t index = 0; index < batch.size(); ++index) {
    std::optional<RuntimeError> error = RunOne(batch, index, [&](const Value& root) {
      if (root.Is(Kind::kDelete)) return;
      Message result = batch[index];
      result.metadata = machine_->metadata();
      SetRoot(result, root);
      if (options_.as_mutation) batch[index] = result;  // Later messages see it through `from`.
      results.push_back(std::move(result));
    });
    if (!error) continue;
    results.push_back(AfterFailure(batch[index], *error));
    errors.push_back(std::move(*error));
  }
  batch = std::move(results);
  return errors;
}

Message Runner::AfterFailure(Message message, const RuntimeError& error) {
  const Site& statement = machine_->current_site();
  const std::string_view before = statement.file->source.text().substr(0, statement.range.start);
  message.fault = options_.identity;
  message.fault->text = Compose("failed assignment (line {}): {}", std::ranges::count(before, '\n') + 1,
                                WordAsBenthos(error, machine_->last_misfit()));
  if (!options_.as_mutation || error.is_ours) return message;
  // A mutation keeps what it has done so far.
  message.metadata = machine_->metadata();
  if (const Result& changed = machine_->Document(); changed && !changed->is_text()) {
    message.content = ToText(*changed);
    message.root = *changed;
  }
  return message;
}

void Runner::Print(const Value& root, const Message& message, std::string& out) {
  if (root.Is(Kind::kNothing)) {
    if (message.root) return Print(*message.root, message, out);
    const bool is_json = !options_.raw && machine_->Document();
    Print(is_json ? *machine_->Document() : Value::String(message.content), message, out);
  } else if (options_.raw && (root.is_text() || root.Is(Kind::kTimestamp))) {
    out += ToText(root);
  } else {
    AppendJson(root.Is(Kind::kBytes) ? Value::String(ToText(root)) : root, {.sort_keys = true}, out);
  }
}

// As Benthos's unit tests write a message.
void Runner::PrintWithMetadata(const Value& root, const Message& message, std::string& out) {
  const bool is_text = root.Is(Kind::kNothing)
                           ? !machine_->Document() || (message.root && message.root->is_text())
                           : root.is_text();
  out += is_text ? R"({"content":)" : R"({"json_content":)";
  Print(root, message, out);
  out += R"(,"metadata":)";
  AppendJson(machine_->metadata(), {.sort_keys = true}, out);
  out += '}';
}

}  // namespace oxbow::eval::bloblang
