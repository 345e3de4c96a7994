// Gives Abseil the packed time zones. It takes the place of Abseil's zone_info_source.cc, whose weak
// definition MinGW lacks.
#include <absl/time/internal/cctz/include/cctz/zone_info_source.h>

#include <algorithm>
#include <span>
#include <string_view>

#include "platform/zones/packed_zones.h"

namespace cctz = absl::time_internal::cctz;

namespace oxbow::platform {
namespace {

class PackedZoneSource final : public cctz::ZoneInfoSource {
 public:
  explicit PackedZoneSource(std::string_view rules) : unread_(rules) {}

  std::size_t Read(void* buffer, std::size_t size) override {
    const std::size_t copied = unread_.copy(static_cast<char*>(buffer), size);
    unread_.remove_prefix(copied);
    return copied;
  }

  int Skip(std::size_t size) override {
    unread_.remove_prefix(std::min(size, unread_.size()));
    return 0;
  }

 private:
  std::string_view unread_;
};

using ZoneSource = std::unique_ptr<cctz::ZoneInfoSource>;

ZoneSource OpenPackedZone(const std::string& name,
                          const std::function<ZoneSource(const std::string&)>& /*open_file*/) {
  const std::span zones(kOxbowPackedZones, kOxbowPackedZoneCount);
  const auto zone = std::ranges::find(zones, name, &OxbowPackedZone::name);
  if (zone == zones.end()) return nullptr;
  return std::make_unique<PackedZoneSource>(std::string_view(zone->rules, zone->size));
}

}  // namespace
}  // namespace oxbow::platform

cctz::ZoneInfoSource::~ZoneInfoSource() = default;

std::string cctz::ZoneInfoSource::Version() const { return {}; }

absl::time_internal::cctz_extension::ZoneInfoSourceFactory
    absl::time_internal::cctz_extension::zone_info_source_factory = oxbow::platform::OpenPackedZone;
