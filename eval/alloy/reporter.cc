#include "eval/alloy/reporter.h"

#include "eval/alloy/assign.h"
#include "eval/alloy/literals.h"
#include "eval/alloy/print.h"
#include "syntax/alloy/views.h"
#include "syntax/limits.h"
#include "syntax/quoting.h"

namespace oxbow::eval::alloy {
namespace {

using syntax::Diagnostic;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::alloy::List;

constexpr std::size_t kRoomForErrors = 10;

}  // namespace

NodeRef FindPart(NodeRef node, const Value& step) {
  while (node.Is(NodeKind::kGroup)) node = syntax::alloy::Enclosed(node).content();
  NodeRef found;
  if (node.Is(NodeKind::kArray) && step.Is(Kind::kInt)) {
    std::int64_t index = 0;
    for (const NodeRef item : List(node).items()) {
      if (index++ == step.as_int()) return item;
    }
  } else if (node.Is(NodeKind::kObject) && step.Is(Kind::kString)) {
    for (const NodeRef item : List(node).items()) {
      const syntax::alloy::Assignment field(item);
      if (KeyOf(field.name()) == step.string()) found = field.value();
    }
  }
  return found;
}

bool Reporter::has_room() const { return diagnostics_.size() + kRoomForErrors < diagnostics_.limit(); }

void Reporter::Warn(Diagnostic warning) {
  warning.severity = syntax::Severity::kWarning;
  if (has_room()) diagnostics_.Add(std::move(warning));
}

void Reporter::Fail(Diagnostic error) {
  failed_through_ = error.range.end;
  diagnostics_.Add(std::move(error));
  throw Stop();
}

void Reporter::Fail(const Failure& failure, syntax::Range range) {
  Diagnostic error = Diagnostic(failure.code, range, failure.what()).Help(failure.help);
  error.guess = failure.guess;
  Fail(std::move(error));
}

void Reporter::FailInside(const Failure& failure, NodeRef expression) {
  std::string unwritten;
  if (const auto* misfit = dynamic_cast<const Misfit*>(&failure)) {
    for (const Value& step : misfit->path) {
      if (const NodeRef inner = unwritten.empty() ? FindPart(expression, step) : NodeRef()) {
        expression = inner;
      } else {
        unwritten += '[' + Print(step) + ']';
      }
    }
  }
  const std::string place = unwritten.empty() ? "" : " (at " + syntax::Cite(unwritten) + " of this value)";
  Fail(Diagnostic(failure.code, expression.range(), failure.what() + place).Help(failure.help));
}

void Reporter::Drain(syntax::Range range) {
  for (Surprise& surprise : surprises_) {
    Warn(Diagnostic(surprise.code, range, std::move(surprise.message)).Help(std::move(surprise.help)));
  }
  surprises_.clear();
}

}  // namespace oxbow::eval::alloy
