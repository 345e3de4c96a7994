#include <algorithm>

#include "eval/alloy/library/functions.h"
#include "eval/host.h"

namespace oxbow::eval::alloy::library {
namespace {

Value StringOrUnknown(std::optional<std::string> text) {
  return text ? Value::String(std::move(*text)) : Value::Unknown(Type::Kind::kString);
}

// A path with no `.`, no empty step, and `..` only at the start of a relative one.
class CleanPath {
 public:
  explicit CleanPath(bool is_absolute) : text_(is_absolute ? "/" : ""), fixed_(text_.size()) {}

  void Step(std::string_view name) {
    if (name.empty() || name == ".") return;
    if (name == ".." && text_.size() > fixed_) {
      const std::size_t slash = text_.rfind('/');
      text_.resize(slash == std::string::npos ? 0 : std::max(slash, fixed_));
    } else if (name != ".." || text_ != "/") {
      if (!text_.empty() && text_ != "/") text_ += '/';
      text_ += name;
      if (name == "..") fixed_ = text_.size();
      RequireWeight(text_.size());
    }
  }

  std::string Finish() && { return text_.empty() ? "." : std::move(text_); }

 private:
  std::string text_;
  std::size_t fixed_;  // How much of the text `..` cannot remove.
};

}  // namespace

Value Constants(const Call& call) {
  std::vector<Field> fields;
  for (const char* name : {"hostname", "os", "arch", "version"}) {
    fields.push_back({name, StringOrUnknown(call.host.MachineFact(name))});
  }
  return Value::Object(std::move(fields));
}

Value Environment(const Call& call) {
  return StringOrUnknown(call.host.Environment(call.arguments[0].string()));
}

Value PathJoin(const Call& call) {
  std::optional<CleanPath> path;
  for (const Value& part : call.arguments) {
    for (std::string_view rest = part.string(); !rest.empty();) {
      if (!path) path.emplace(rest.starts_with('/'));
      const std::string_view name = rest.substr(0, rest.find('/'));
      path->Step(name);
      rest.remove_prefix(std::min(name.size() + 1, rest.size()));
    }
  }
  return Value::String(path ? std::move(*path).Finish() : "");
}

}  // namespace oxbow::eval::alloy::library
