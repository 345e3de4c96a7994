#include "tools/cli/flags.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::cli {

std::string_view Flag::long_name() const {
  return is_operand() ? names : SplitAt(',', names.substr(names.find("--"))).front();
}

std::span<const std::string> Arguments::All(const Flag& flag) const {
  const auto found = given_.find(flag.names);
  return found == given_.end() ? std::span<const std::string>() : found->second;
}

std::optional<std::string> Arguments::Last(const Flag& flag) const {
  return Has(flag) ? std::optional(All(flag).back()) : std::nullopt;
}

std::string Arguments::Required(const Flag& flag) const {
  if (!Has(flag)) throw UsageError(Compose("{} is missing", flag.names));
  return All(flag).back();
}

// The message quotes no value: after a slip in the command line, any may be a secret.
std::vector<Binding> Arguments::Bindings(const Flag& flag) const {
  std::vector<Binding> bindings;
  for (const std::string& word : All(flag)) {
    const std::size_t equals = word.find('=');
    if (equals == 0 || equals == std::string::npos) {
      throw UsageError(Compose("`{}` needs a name, then `=`, then its value", flag.long_name()));
    }
    bindings.push_back({word.substr(0, equals), word.substr(equals + 1)});
  }
  return bindings;
}

std::size_t Arguments::ChoiceIndex(const Flag& flag) const {
  const std::vector<std::string_view> choices = SplitAt('|', flag.value);
  const auto found = std::ranges::find(choices, All(flag).back());
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  Refuse(flag, syntax::CiteAll(choices, "or"));
}

void Arguments::Refuse(const Flag& flag, std::string_view wanted) const {
  throw UsageError(
      Compose("`{}` must be {}, not {}", flag.long_name(), wanted, syntax::Cite(All(flag).back())));
}

}  // namespace oxbow::cli
