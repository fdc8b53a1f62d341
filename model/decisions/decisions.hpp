// The questions of the public decisions.hpp. A comparison goes to the tuned algorithms first, and to the
// plain search of inclusion_search.hpp where those decline.
#pragma once

#include <kleenecheck/model/decisions.hpp>
