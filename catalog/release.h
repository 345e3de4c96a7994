// The Alloy releases that oxbow knows, and sets of them.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oxbow::catalog {

// A minor release, which stands for its last patch, or `main`, which comes after them all.
class Release {
 public:
  static constexpr Release Minor(int minor) { return Release(minor); }  // 1.`minor`
  static constexpr Release Main() { return Release(kMain); }
  // The last one before `main`.
  static Release Newest();

  // `1.9`, `1.9.2`, either after a `v`, or `main`. Nothing for one that oxbow does not know.
  static std::optional<Release> Parse(std::string_view spelling);
  std::string Spelling() const;

  // For a table with a place for each.
  static constexpr std::size_t kMostIndices = 64;
  std::size_t index() const { return index_; }

  auto operator<=>(const Release&) const = default;

 private:
  friend class Releases;
  static constexpr int kMain = kMostIndices - 1;

  explicit constexpr Release(int index) : index_(static_cast<std::uint8_t>(index)) {}

  std::uint8_t index_;
};

// A set of known releases. It may have gaps: Alloy has brought back things that it had removed.
class Releases {
 public:
  constexpr Releases() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): a release is a set of one.
  constexpr Releases(Release release) : bits_(std::uint64_t{1} << release.index_) {}
  static Releases All();
  // What a config is held to if no release is named: the newest, or `main`.
  static Releases Default() { return Releases(Release::Newest()) | Release::Main(); }
  // With both ends.
  static Releases Between(Release first, Release last);

  // As data spells a set: `1.9`, `1.4..1.8`, `..1.8` or `1.9..`, which includes `main`; or several, with
  // commas between.
  static std::optional<Releases> Parse(std::string_view spelling);
  // As users name releases: with commas between. Throws `std::invalid_argument`, which lists the known ones.
  static Releases ParseList(std::string_view spelling);
  // For messages: "1.4 to 1.8", "1.9 and later".
  std::string Description() const;

  bool empty() const { return bits_ == 0; }
  bool Contains(Releases other) const { return (other.bits_ & ~bits_) == 0; }
  bool Overlaps(Releases other) const { return (other.bits_ & bits_) != 0; }
  // Of a set that is not empty.
  Release oldest() const;
  Release newest() const;
  // Those that come before all of `others`, or after them all, which must not be empty.
  Releases Before(Releases others) const;
  Releases After(Releases others) const;
  // Oldest first.
  std::vector<Release> List() const;

  friend Releases operator|(Releases left, Releases right) { return Releases(left.bits_ | right.bits_); }
  friend Releases operator&(Releases left, Releases right) { return Releases(left.bits_ & right.bits_); }
  friend Releases operator-(Releases left, Releases right) { return Releases(left.bits_ & ~right.bits_); }
  bool operator==(const Releases&) const = default;

 private:
  explicit constexpr Releases(std::uint64_t bits) : bits_(bits) {}

  std::uint64_t bits_ = 0;
};

// Why `lacking` do not have what `having` do: "it was added in 1.9", "it was removed in 1.5".
std::string DescribeAbsence(Releases having, Releases lacking);

}  // namespace oxbow::catalog
