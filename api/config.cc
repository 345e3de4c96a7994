#include <oxbow/edit.h>

#include "api/guarded.h"
#include "api/value_access.h"
#include "edit/data/from_alloy.h"
#include "edit/data/to_alloy.h"
#include "edit/literal.h"
#include "edit/near_miss.h"
#include "edit/operation.h"
#include "workspace/discovery.h"
#include "workspace/read.h"
#include "workspace/replacement.h"

namespace oxbow {

struct Config::State {
  std::string name() const { return path.empty() ? "<text>" : path; }

  std::string path;       // Empty unless it was loaded.
  syntax::Source stored;  // What that file holds.
  workspace::Settings settings;
  std::shared_ptr<const model::File> parsed;
  std::vector<Problem> warnings;
};

struct ConfigAccess {
  using State = Config::State;

  static Config With(State state, const syntax::Source& text) {
    state.parsed = std::make_shared<const model::File>(state.path, text);
    ThrowIfError(state.parsed->diagnostics(), state.name(), text);
    return Config(std::make_shared<const State>(std::move(state)));
  }

  // `make_action` may throw `BadText`.
  template <typename MakeAction>
  static std::size_t Edit(Config& config, std::optional<std::string_view> address_text,
                          MakeAction make_action) {
    State state = *config.state_;
    return Guarded(state.path, [&] {
      const edit::Address address = edit::Address::Parse(address_text.value_or("."));
      edit::Draft draft(state.path, state.parsed->tree().source(), state.settings.format,
                        TargetOf(state.settings.check));
      edit::Draft* const only = &draft;
      edit::Apply({address, make_action()}, edit::Drafts({&only, 1}));
      const std::optional<syntax::Source> text = draft.Finish();
      ThrowIfError(draft.diagnostics(), state.name(), draft.source());
      if (address_text && draft.matches() == 0) throw edit::NearMiss(draft.tree(), address).Explain(address);
      state.warnings.clear();
      AppendWarnings(draft.diagnostics(), draft.source(), state.warnings);
      config = With(std::move(state), text.value());
      return draft.matches();
    });
  }
};

Config Config::Load(const std::string& path) {
  return Guarded(path, [&] {
    const syntax::Source text = workspace::ReadFile(path);
    return ConfigAccess::With({path, text, workspace::SettingsFor(path)}, text);
  });
}

Config Config::Parse(std::string_view text) { return ConfigAccess::With({}, SourceOf(text)); }

Config Config::FromData(std::string_view data) {
  const syntax::Source source = SourceOf(data);
  syntax::Diagnostics errors;
  const std::optional<syntax::Source> text = edit::FromDataForm(source, {}, errors);
  ThrowIfError(errors, "<data>", source);
  return ConfigAccess::With({}, text.value());
}

std::string_view Config::text() const { return state_->parsed->tree().source().text(); }

std::string Config::ToJson() const {
  syntax::Diagnostics errors;
  const std::optional<std::string> json = edit::ToDataForm(state_->parsed->tree().root(), errors);
  ThrowIfError(errors, state_->name(), state_->parsed->tree().source());
  return json.value();
}

const std::vector<Problem>& Config::warnings() const { return state_->warnings; }

std::vector<Match> Config::Select(std::string_view address) const {
  return Guarded(state_->path, [&] {
    std::vector<Match> matches;
    for (const edit::Match& found : edit::Select(state_->parsed->tree(), edit::Address::Parse(address).steps,
                                                 edit::WithAddresses::kYes)) {
      const std::optional<eval::Value> value = edit::WrittenValue(found.value());
      matches.push_back({found.address, static_cast<int>(found.node.first_token().line()),
                         std::string(found.text()),
                         value ? std::optional(ValueAccess::Wrap(*value)) : std::nullopt});
    }
    return matches;
  });
}

std::size_t Config::Set(std::string_view address, const Value& value) {
  return ConfigAccess::Edit(
      *this, address, [&] { return edit::SetValue{edit::Snippet::OfValue(ValueAccess::Unwrap(value))}; });
}

std::size_t Config::SetExpression(std::string_view address, std::string_view code) {
  return ConfigAccess::Edit(*this, address,
                            [&] { return edit::SetValue{edit::Snippet::Expression(SourceOf(code).text())}; });
}

std::size_t Config::Add(std::string_view address, std::string_view code, const AddOptions& options) {
  std::optional<edit::Side> side;
  if (options.place == AddOptions::Place::kBefore) side = edit::Side::kBefore;
  if (options.place == AddOptions::Place::kAfter) side = edit::Side::kAfter;
  return ConfigAccess::Edit(*this, address, [&] {
    return edit::AddText{edit::Addition::OfCode(SourceOf(code).text()), side, options.if_absent};
  });
}

std::size_t Config::Remove(std::string_view address, const RemoveOptions& options) {
  return ConfigAccess::Edit(*this, address, [&] { return edit::RemoveMatches{options.force}; });
}

std::size_t Config::Rename(std::string_view address, std::string_view label) {
  return ConfigAccess::Edit(*this, address, [&] { return edit::RenameTo{std::string(label)}; });
}

std::size_t Config::Migrate() {
  return ConfigAccess::Edit(*this, std::nullopt, [] { return edit::Migration{}; });
}

std::size_t Config::MigrateFrom(std::string_view release) {
  return ConfigAccess::Edit(*this, std::nullopt,
                            [&] { return edit::Migration{ReleasesNamed(release).oldest()}; });
}

void Config::SetAlloyVersion(std::string_view releases) {
  State state = *state_;
  state.settings.check.Retarget(ReleasesNamed(releases));
  state_ = std::make_shared<const State>(std::move(state));
}

void Config::Save() {
  State state = *state_;
  Guarded(state.name(), [&] {
    if (state.path.empty())
      throw workspace::FileError("cannot save a config that was not loaded from a file");
    const syntax::Source& text = state.parsed->tree().source();
    if (text.text() != state.stored.text()) workspace::Replacement(state.path, state.stored, text).Commit();
    state.stored = text;
  });
  state_ = std::make_shared<const State>(std::move(state));
}

}  // namespace oxbow
