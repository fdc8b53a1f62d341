#pragma once

#include <kleenecheck/model/detail/json.hpp>
#include <kleenecheck/properties/report.hpp>

namespace kleenecheck::detail {

/// The fields of a failure that a report and a witness file share.
Json to_json(const Failure& failure);

}  // namespace kleenecheck::detail
