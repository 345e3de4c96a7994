#include "eval/bloblang/path.h"

#include <algorithm>

#include "eval/bloblang/coercion.h"
#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang {
namespace {

std::optional<std::size_t> IndexIn(const Value& array, std::string_view segment) {
  if (segment.starts_with('+') || segment == "-0") segment.remove_prefix(1);
  const std::optional<std::size_t> index = ParseUnsigned(segment, 10);
  return index && *index < array.items().size() ? index : std::nullopt;
}

std::optional<Value> Gather(const Value& array, Path rest) {
  if (rest.empty() && !array.items().empty()) return array;
  std::vector<Value> found;
  for (const Value& item : array.items()) {
    if (std::optional<Value> member = Follow(item, rest)) found.push_back(std::move(*member));
  }
  if (found.empty()) return std::nullopt;
  return Value::Array(std::move(found));
}

// The member is taken out while it changes, so that it is not shared with its parent.
template <typename Key>
Result SetMember(Value& parent, Key key, Path rest, Value value) {
  if (rest.empty()) {
    parent.Exchange(key, std::move(value));
    return Value();
  }
  Value member = parent.Exchange(key, {});
  Result outcome = SetAt(member, rest, std::move(value));
  parent.Exchange(key, std::move(member));
  return outcome;
}

template <typename Key>
void EraseMember(Value& parent, Key key, Path rest) {
  if (rest.empty()) return parent.Erase(key);
  Value member = parent.Exchange(key, {});
  EraseAt(member, rest);
  parent.Exchange(key, std::move(member));
}

}  // namespace

std::vector<std::string> SplitPath(std::string_view dotted) {
  std::vector<std::string> segments(1);
  for (Cursor cursor(dotted); !cursor.at_end();) {
    if (cursor.Take('.')) {
      RequireWeight(segments.size() * kWeightPerValue);
      segments.emplace_back();
    } else if (cursor.Take("~1")) {
      segments.back() += '.';
    } else {
      segments.back() += cursor.Peek();
      if (!cursor.Take("~0")) cursor.Skip(1);
    }
  }
  return segments;
}

const Value* MemberOf(const Value& parent, std::string_view segment) {
  if (parent.Is(Kind::kObject)) return parent.Find(segment);
  const std::optional<std::size_t> index = parent.Is(Kind::kArray) ? IndexIn(parent, segment) : std::nullopt;
  return index ? &parent.items()[*index] : nullptr;
}

std::size_t CountMembers(const Value& value) {
  if (value.Is(Kind::kObject)) return value.fields().size();
  return value.Is(Kind::kArray) ? value.items().size() : 0;
}

std::optional<Value> Follow(const Value& start, Path path) {
  const Value* place = &start;
  for (std::size_t step = 0; step < path.size(); ++step) {
    if (place->Is(Kind::kArray) && path[step] == "*") return Gather(*place, path.subspan(step + 1));
    place = MemberOf(*place, path[step]);
    if (place == nullptr) return std::nullopt;
  }
  return *place;
}

Result SetAt(Value& start, Path path, Value value) {
  if (path.empty()) {
    start = std::move(value);
    return Value();
  }
  if (path.size() > kMaxDepth) RefuseDepth();
  const std::string_view segment = path.front();
  if (start.Is(Kind::kNull)) start = Value::Object({});
  if (start.Is(Kind::kObject)) return SetMember(start, segment, path.subspan(1), std::move(value));
  if (!start.Is(Kind::kArray))
    return Fail(Compose("cannot set {} in {}", syntax::Cite(segment), Describe(start)));
  if (segment == "-") start.Append(Value::Object({}));
  const std::optional<std::size_t> index =
      segment == "-" ? start.items().size() - 1 : IndexIn(start, segment);
  if (!index)
    return Fail(
        Compose("cannot set {} in an array of length {}", syntax::Cite(segment), start.items().size()));
  if (path.size() > 1 && start.items()[*index].Is(Kind::kNull))
    return Fail(Compose("cannot set {} in an element that is null", syntax::Cite(path[1])));
  return SetMember(start, *index, path.subspan(1), std::move(value));
}

void EraseAt(Value& start, Path path) {
  const std::string_view segment = path.front();
  if (MemberOf(start, segment) == nullptr) return;
  if (start.Is(Kind::kObject)) return EraseMember(start, segment, path.subspan(1));
  EraseMember(start, *IndexIn(start, segment), path.subspan(1));
}

}  // namespace oxbow::eval::bloblang
