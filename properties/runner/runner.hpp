// Runs the laws.
#pragma once

#include <kleenecheck/properties/runner/job.hpp>
#include <kleenecheck/properties/runner/verdicts.hpp>
