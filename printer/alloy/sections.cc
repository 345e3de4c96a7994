#include "printer/alloy/sections.h"

#include <algorithm>
#include <utility>

#include "syntax/unicode.h"

namespace oxbow::printer::alloy {
namespace {

using platform::Delivery;

// What is too short is tried again at this many times its size, which keeps the sum of all tries linear.
constexpr std::size_t kGrowth = 4;

// Nothing unless one ends in `text`, after at least `size` bytes.
std::optional<Section> FirstSection(std::string_view text, std::size_t size) {
  constexpr std::size_t kNotFound = std::string_view::npos;
  for (std::size_t brace = size; (brace = text.find("\n}", brace)) != kNotFound; brace += 2) {
    const std::size_t name = text.find_first_not_of("\r\n", brace + 2);
    if (name == kNotFound || !syntax::IsAsciiLetter(text[name])) continue;
    const std::string_view line_ends = text.substr(brace + 2, name - brace - 2);
    if (std::ranges::count(line_ends, '\n') < 2) continue;
    const std::size_t end = brace + 2 + line_ends.find('\n') + 1;
    return Section{syntax::Source(text.substr(0, end)), std::string(text.substr(end, name - end))};
  }
  return std::nullopt;
}

class Cutter {
 public:
  Cutter(const PiecewiseText& text, std::size_t size) : text_(text), size_(size) {}

  // Nothing after the last, and nothing if there is only one or the file's size has changed.
  std::optional<Section> Next() {
    for (std::size_t count = 2 * size_; offset_ < text_.size; count *= kGrowth) {
      const std::string_view piece = text_.from(offset_, count);
      std::optional<Section> section = FirstSection(piece, size_);
      if (!section && (piece.size() < count || offset_ + piece.size() >= text_.size)) {
        if (offset_ == 0 || offset_ + piece.size() != text_.size) break;
        section = {syntax::Source(piece)};
      }
      if (!section) continue;
      offset_ += section->text.size() + section->blank_lines.size();
      return section;
    }
    return std::nullopt;
  }

 private:
  const PiecewiseText& text_;
  std::size_t size_;
  std::size_t offset_ = 0;
};

// A section that does not parse may have been cut inside a string or a block, so those after it are joined
// to it until it does.
class Joiner {
 public:
  explicit Joiner(const SectionVisitor& visit) : visit_(visit) {}

  // `delivery` is what the visitor gave for `section` alone.
  bool Add(const Section& section, const Delivery& delivery) {
    const bool is_last = section.blank_lines.empty();
    if (joined_.empty() && delivery) return Accept(delivery, is_last);
    if (joined_.empty()) next_try_ = kGrowth * section.text.size();
    joined_ += section.text.text();
    if (is_last || joined_.size() >= next_try_) {
      if (const Delivery whole = visit_({syntax::Source(joined_), section.blank_lines})) {
        joined_.clear();
        return Accept(whole, is_last);
      }
      next_try_ = kGrowth * joined_.size();
    }
    joined_ += section.blank_lines;
    return true;
  }

  bool is_complete() const { return is_complete_; }

 private:
  bool Accept(const Delivery& delivery, bool is_last) {
    if (!delivery()) return false;
    is_complete_ = is_last;
    return true;
  }

  const SectionVisitor& visit_;
  std::string joined_;
  std::size_t next_try_ = 0;
  bool is_complete_ = false;
};

}  // namespace

bool VisitSections(const PiecewiseText& text, std::size_t size, const platform::Scheduler& scheduler,
                   const SectionVisitor& visit) {
  if (text.size <= 2 * size) return false;
  Cutter cutter(text, size);
  Joiner joiner(visit);
  scheduler([&]() -> platform::Job {
    std::optional<Section> next = cutter.Next();
    if (!next) return {};
    return [&, section = std::move(*next)](unsigned /*thread*/) -> Delivery {
      return [&joiner, section, delivery = visit(section)] { return joiner.Add(section, delivery); };
    };
  });
  return joiner.is_complete();
}

}  // namespace oxbow::printer::alloy
