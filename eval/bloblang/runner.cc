#include "eval/bloblang/runner.h"

#include "eval/bloblang/machine.h"
#include "eval/failure.h"

namespace oxbow::eval::bloblang {
namespace {

RuntimeError ErrorAt(const Site& site, std::string_view message, std::string help = {}) {
  return {site.file,
          syntax::Diagnostic(syntax::Code::kRuntime, site.range, std::string(message)).Help(std::move(help))};
}

}  // namespace

Runner::Runner(Mapping mapping, const World& world, const RunOptions& options)
    : mapping_(std::move(mapping)),
      machine_(std::make_unique<Machine>(mapping_.program(), world, options)),
      raw_(options.raw) {}

Runner::~Runner() = default;

std::optional<RuntimeError> Runner::Run(std::string_view message, std::string& out) {
  if (message.size() > kMaxMessageSize)
    return ErrorAt(mapping_.program().main.site, "the message is larger than 32 MiB");
  const std::size_t start = out.size();
  try {
    const Result root = machine_->Run(message);
    if (!root) return ErrorAt(*root.site(), root.message().string());
    if (root->Is(Kind::kDelete)) return std::nullopt;
    Print(*root, message, out);
    out += '\n';
    return std::nullopt;
  } catch (const Failure& failure) {
    out.resize(start);
    return ErrorAt(machine_->current_site(), failure.what(), failure.help);
  }
}

void Runner::Print(const Value& root, std::string_view message, std::string& out) {
  if (root.Is(Kind::kNothing)) {
    const bool is_json = !raw_ && machine_->Document();
    Print(is_json ? *machine_->Document() : Value::String(std::string(message)), message, out);
  } else if (raw_ && (root.is_text() || root.Is(Kind::kTimestamp))) {
    out += ToText(root);
  } else {
    AppendJson(root.Is(Kind::kBytes) ? Value::String(ToText(root)) : root, {.sort_keys = true}, out);
  }
}

}  // namespace oxbow::eval::bloblang
