#include "eval/alloy/library/functions.h"
#include "eval/text/text.h"
#include "eval/world.h"

namespace oxbow::eval::alloy::library {
namespace {

Value StringOrUnknown(std::optional<std::string> text) {
  return text ? Value::String(std::move(*text)) : Value::Unknown(Type::Kind::kString);
}

}  // namespace

Value Constants(const Call& call) {
  std::vector<Field> fields;
  for (const char* name : {"hostname", "os", "arch", "version"}) {
    fields.push_back({name, StringOrUnknown(call.world.MachineFact(name))});
  }
  return Value::Object(std::move(fields));
}

Value Environment(const Call& call) {
  const std::string_view name = call.arguments[0].string();
  if (name.starts_with('$') || (name.starts_with('%') && name.ends_with('%'))) {
    call.surprises.push_back({syntax::Code::kPlaceholder,
                              "`sys.env` takes a variable's bare name, not a shell's spelling of it",
                              "write it as in `sys.env(\"HOME\")`"});
  }
  return StringOrUnknown(call.world.Environment(name));
}

Value PathJoin(const Call& call) { return Value::String(JoinPath(call.arguments)); }

}  // namespace oxbow::eval::alloy::library
