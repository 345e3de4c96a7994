#include "ide/actions.h"

#include <algorithm>
#include <map>
#include <set>

#include "ide/keep_formatted.h"
#include "syntax/compose.h"
#include "syntax/credentials.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::ide {
namespace {

using syntax::Diagnostic;
using syntax::Diagnostics;

// What tells findings apart once an edit has moved them, and with them any line that a message names.
std::pair<syntax::Code, std::string> GistOf(const Diagnostic& finding) {
  std::string message = finding.message;
  std::erase_if(message, syntax::IsAsciiDigit);
  return {finding.code, std::move(message)};
}

bool AddsError(const Diagnostics& before, const Diagnostics& after) {
  std::map<std::pair<syntax::Code, std::string>, int> known;
  for (const Diagnostic& finding : before) ++known[GistOf(finding)];
  // Settings may make `unused` an error, but taking out a component is bound to leave its feeder unused.
  return std::ranges::any_of(after, [&](const Diagnostic& finding) {
    return finding.is_error() && finding.code != syntax::Code::kUnused && --known[GistOf(finding)] < 0;
  });
}

bool Settles(const Diagnostic& finding, const Diagnostics& before, const Diagnostics& after) {
  const auto is_alike = [&](const Diagnostic& other) {
    return other.code == finding.code && other.message == finding.message;
  };
  return std::ranges::count_if(after, is_alike) < std::ranges::count_if(before, is_alike);
}

bool Meet(syntax::Range left, syntax::Range right) {
  return left.start <= right.end && right.start <= left.end;
}

class ActionFinder {
 public:
  explicit ActionFinder(const ActionQuery& query) : query_(query) {}

  std::vector<Offer> Run() {
    if (query_.wants_fixes) {
      for (const Diagnostic* finding : SelectedFindings()) {
        AddOwnFix(*finding);
        if (query_.wants_remedies) AddChecked(analysis().Remedies(*finding, query_.format), finding);
      }
    }
    if (query_.wants_refactorings) AddChecked(analysis().Refactorings(query_.lines, query_.format), nullptr);
    return std::move(offers_);
  }

 private:
  const Analysis& analysis() {
    if (!analysis_) analysis_ = query_.analyse();
    return *analysis_;
  }

  const Diagnostics& findings() {
    if (!findings_) findings_ = query_.check(query_.source);
    return *findings_;
  }

  std::vector<const Diagnostic*> SelectedFindings() {
    std::vector<const Diagnostic*> selected;
    for (const Diagnostic& finding : findings()) {
      if (Meet(finding.range, query_.lines)) selected.push_back(&finding);
    }
    std::ranges::stable_partition(
        selected, [&](const Diagnostic* finding) { return Meet(finding->range, query_.selected); });
    selected.resize(std::min(selected.size(), kMostFindingsWithActions));
    return selected;
  }

  // A text that is not in quotes yet is no string, so there only its name tells.
  bool MayQuoteSecret(const Diagnostic& finding) {
    if (!secrets_) secrets_ = analysis().SecretStrings();
    const std::string_view before = query_.source.text().substr(0, finding.range.start);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const auto meets_it = [&](syntax::Range secret) { return Meet(secret, finding.range); };
    return std::ranges::any_of(*secrets_, meets_it) ||
           std::ranges::any_of(FindCredentials(query_.source, finding.range), meets_it) ||
           (finding.range.size() > 0 && line.find('=') != std::string_view::npos &&
            syntax::NamesACredential(line.substr(0, line.rfind('='))));
  }

  void AddOwnFix(const Diagnostic& finding) {
    const auto edited = [&](std::vector<syntax::TextEdit> edits) {
      return KeepFormatted(query_.source, ApplyEdits(query_.source, std::move(edits)), query_.format);
    };
    if (!finding.fix.empty()) {
      const std::string title = MayQuoteSecret(finding)
                                    ? Compose("apply the fix for `{}`", NameOf(finding.code))
                                : finding.help.empty() ? "Fix: " + finding.message
                                                       : finding.help;
      offers_.push_back({Offer::Kind::kCertain, {title, edited(finding.fix)}, finding});
    } else if (!finding.guess.empty()) {
      const std::string title = "change to " + syntax::Cite(finding.guess);
      offers_.push_back({Offer::Kind::kGuess, {title, edited({{finding.range, finding.guess}})}, finding});
    }
  }

  void AddChecked(std::vector<Action> actions, const Diagnostic* finding) {
    std::set<std::string> done;
    for (Action& action : actions) {
      // One action may answer several findings.
      const auto is_same = [&](const Offer& offer) {
        return offer.action.new_text.text() == action.new_text.text();
      };
      if (std::ranges::any_of(offers_, is_same)) done.insert(action.title);
      if (done.contains(action.title)) continue;
      const Diagnostics after = query_.check(action.new_text);
      if (AddsError(findings(), after) || (finding != nullptr && !Settles(*finding, findings(), after)))
        continue;
      done.insert(action.title);
      offers_.push_back(finding != nullptr ? Offer{Offer::Kind::kRemedy, std::move(action), *finding}
                                           : Offer{Offer::Kind::kRefactoring, std::move(action)});
    }
  }

  const ActionQuery& query_;
  std::unique_ptr<Analysis> analysis_;
  std::optional<Diagnostics> findings_;
  std::optional<std::vector<syntax::Range>> secrets_;
  std::vector<Offer> offers_;
};

}  // namespace

std::vector<Offer> FindActions(ActionQuery query) {
  // A file that only its line ends keep from being formatted is laid out like one that is.
  query.format.line_ending = printer::LineEnding::kKeep;
  return ActionFinder(query).Run();
}

}  // namespace oxbow::ide
