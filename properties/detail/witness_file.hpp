#pragma once

#include <string>

#include <kleenecheck/properties/report.hpp>

namespace kleenecheck::detail {

/// The version of the format of witnesses and reports.
inline constexpr std::uint64_t format_version = 1;

/// Writes the witness into `folder`, and returns its path. The name depends on the failure alone, so that
/// finding it again leaves one file. Throws InputError.
std::string save_witness(const Failure& failure, const Report& report, const std::string& folder);

}  // namespace kleenecheck::detail
