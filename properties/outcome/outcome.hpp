// One case, from request to outcome.
#pragma once

#include <kleenecheck/properties/outcome/examiner.hpp>
