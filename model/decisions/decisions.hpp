// Questions about languages, one a file. The public decisions.hpp declares those that programs may call. A
// comparison goes to the tuned algorithms first, and to the plain search of inclusion_search.hpp where those
// decline.
#pragma once

#include <kleenecheck/model/decisions.hpp>
