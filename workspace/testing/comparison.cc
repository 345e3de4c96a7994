#include "workspace/testing/comparison.h"

#include <algorithm>
#include <list>
#include <optional>

#include "eval/text/text.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "trace/report/story.h"

namespace oxbow::workspace::testing {
namespace {

using trace::Labels;

// YAML cannot hold a stray byte, so a test has U+FFFD for it.
std::string Comparable(std::string_view text, const trace::SecretTexts& secrets) {
  return eval::MapCharacters(secrets.Hide(text), [](char32_t code_point) { return code_point; });
}

Labels Comparable(const Labels& pairs, const trace::SecretTexts& secrets) {
  Labels result;
  for (const auto& [name, value] : pairs) result[Comparable(name, secrets)] = Comparable(value, secrets);
  return result;
}

Arrival ArrivalOf(const trace::End& end, const trace::SecretTexts& secrets) {
  const trace::Sample& sample = end.sample;
  Arrival arrival{.at = end.component->name,
                  .labels = Comparable(sample.labels, secrets),
                  .metadata = Comparable(sample.metadata, secrets)};
  if (sample.line) arrival.line = Comparable(*sample.line, secrets);
  if (sample.timestamp) arrival.timestamp = ToRfc3339(*sample.timestamp);
  return arrival;
}

struct Candidate {
  Arrival shown;
  Arrival whole;  // With its secrets.
};

int DifferingFields(const Arrival& wanted, const Candidate& got) {
  int count = 0;
  ForEachField([&](std::string_view /*key*/, auto field) {
    if (wanted.*field && wanted.*field != got.shown.*field && wanted.*field != got.whole.*field) ++count;
  });
  return count;
}

// Gives as many expectations as it can an arrival each. One that names few fields may have to make way for
// one that names more, so taking the first that fits would fail tests that are right.
class Matching {
 public:
  Matching(std::span<const Expectation> expected, std::span<const Candidate> arrivals)
      : owners(arrivals.size()), expected_(expected), arrivals_(arrivals), is_tried_(arrivals.size()) {
    std::vector<std::size_t> displaced;
    for (std::size_t index = 0; index < expected.size(); ++index) {
      if (index < arrivals.size() && Fits(index, index)) {
        owners[index] = index;
      } else {
        displaced.push_back(index);
      }
    }
    for (const std::size_t index : displaced) {
      if (Place(index)) {
        is_tried_.assign(arrivals.size(), false);
      } else {
        unmet.push_back(index);
      }
    }
  }

  std::vector<std::optional<std::size_t>> owners;  // By arrival.
  std::vector<std::size_t> unmet;

 private:
  bool Fits(std::size_t expectation, std::size_t arrival) const {
    return DifferingFields(expected_[expectation].fields, arrivals_[arrival]) == 0;
  }

  // Searches breadth first for a chain of moves that ends at a free arrival.
  bool Place(std::size_t newcomer) {
    struct Move {
      std::size_t expectation;
      std::size_t from;  // The arrival that it gives up, to the expectation of the move `cause`.
      std::size_t cause;
    };
    std::vector<Move> moves = {{newcomer, 0, 0}};
    for (std::size_t at = 0; at < moves.size(); ++at) {
      for (std::size_t arrival = 0; arrival < owners.size(); ++arrival) {
        if (is_tried_[arrival] || !Fits(moves[at].expectation, arrival)) continue;
        is_tried_[arrival] = true;
        if (const std::optional<std::size_t> owner = owners[arrival]) {
          moves.push_back({*owner, arrival, at});
          continue;
        }
        for (owners[arrival] = moves[at].expectation; at != 0; at = moves[at].cause)
          owners[moves[at].from] = moves[moves[at].cause].expectation;
        return true;
      }
    }
    return false;
  }

  std::span<const Expectation> expected_;
  std::span<const Candidate> arrivals_;
  std::vector<bool> is_tried_;
};

std::string ShowField(const std::optional<std::string>& text) {
  return text ? '"' + syntax::Printable(*text) + '"' : "none";
}
std::string ShowField(const std::optional<Labels>& pairs) {
  return trace::ShowLabels(pairs.value_or(Labels()), {});
}

std::string DescribeDifference(std::string_view what, const std::optional<std::string>& wanted,
                               const std::optional<std::string>& got) {
  if (wanted == got) return {};
  return Compose("  {}\n    expected  {}\n    got       {}\n", what, ShowField(wanted), ShowField(got));
}

std::string DescribeDifference(std::string_view what, const std::optional<Labels>& wanted,
                               const std::optional<Labels>& got) {
  const auto value = [](const Labels& pairs, const std::string& name) {
    return pairs.contains(name) ? std::optional(pairs.at(name)) : std::nullopt;
  };
  Labels all = *wanted;
  all.insert(got->begin(), got->end());
  std::string text;
  for (const auto& [name, unused] : all)
    text += DescribeDifference(Compose("{}.{}", what, syntax::Printable(name)), value(*wanted, name),
                               value(*got, name));
  return text;
}

std::string DescribeFields(const Arrival& arrival) {
  std::string text;
  ForEachField([&](std::string_view key, auto field) {
    if (arrival.*field && (!(arrival.*field)->empty() || key != "structured_metadata"))
      text += Compose("  {}: {}\n", key, ShowField(arrival.*field));
  });
  return text;
}

}  // namespace

Comparison Compare(std::span<const Expectation> expected, std::span<const trace::End> ends,
                   const trace::SecretTexts& secrets) {
  constexpr std::size_t kMostConsidered = 100;  // For one difference, so that many stay quick.
  std::vector<Candidate> arrivals;
  for (const trace::End& end : ends) {
    if (end.fate == trace::End::Fate::kArrived)
      arrivals.push_back({ArrivalOf(end, secrets), ArrivalOf(end, {})});
  }
  const Matching matching(expected, arrivals);
  std::list<const Candidate*> spare;
  for (std::size_t index = 0; index < arrivals.size(); ++index) {
    if (!matching.owners[index]) spare.push_back(&arrivals[index]);
  }
  Comparison comparison;
  for (const std::size_t index : matching.unmet) {
    if (spare.empty()) {
      comparison.missing.push_back(index);
      continue;
    }
    const Arrival& wanted = expected[index].fields;
    const auto nearest = std::ranges::min_element(
        spare.begin(),
        std::next(spare.begin(), static_cast<std::ptrdiff_t>(std::min(spare.size(), kMostConsidered))), {},
        [&](const Candidate* got) { return DifferingFields(wanted, *got); });
    Arrival got = (*nearest)->shown;
    ForEachField([&](std::string_view /*key*/, auto field) {
      if (wanted.*field == (*nearest)->whole.*field) got.*field = wanted.*field;
    });
    comparison.differing.push_back({index, std::move(got)});
    spare.erase(nearest);
  }
  for (const Candidate* got : spare) comparison.surplus.push_back(got->shown);
  return comparison;
}

std::string Comparison::Summary() const {
  std::string text;
  const auto add = [&](std::size_t count, std::string_view one, std::string_view several) {
    if (count > 0) text += Compose("{}{} {}", text.empty() ? "" : ", ", count, count == 1 ? one : several);
  };
  add(differing.size(), "arrival differs", "arrivals differ");
  add(missing.size(), "arrival is missing", "arrivals are missing");
  add(surplus.size(), "arrival is not expected", "arrivals are not expected");
  return text;
}

std::string Comparison::Description(std::span<const Expectation> expected,
                                    const syntax::LineIndex& lines) const {
  const auto line_of = [&](std::size_t index) {
    return lines.PositionOf(expected[index].item->written.start).line;
  };
  std::string text;
  for (const Near& near : differing) {
    const Arrival& wanted = expected[near.expectation].fields;
    text += Compose("the arrival at {} differs from line {}:\n", syntax::Printable(*near.arrival.at),
                    line_of(near.expectation));
    ForEachField([&](std::string_view key, auto field) {
      if (wanted.*field) text += DescribeDifference(key, wanted.*field, near.arrival.*field);
    });
  }
  for (const std::size_t index : missing)
    text +=
        Compose("nothing arrived for line {}:\n{}", line_of(index), DescribeFields(expected[index].fields));
  for (const Arrival& arrival : surplus) text += "this arrival is not expected:\n" + DescribeFields(arrival);
  return text;
}

}  // namespace oxbow::workspace::testing
