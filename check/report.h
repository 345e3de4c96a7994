// Findings for programs to read. docs/checking.md describes the formats; syntax/render.h writes text.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "check/check.h"

namespace oxbow::check {

enum class ReportFormat : std::uint8_t { kJson, kGithub, kSarif };

// One file's part of a report; empty if it has no diagnostics. Parts may be made on any thread.
std::string ReportPart(const Findings& findings, ReportFormat format);

// The whole report, from its parts in order.
std::string JoinReport(std::span<const std::string> parts, ReportFormat format);

}  // namespace oxbow::check
