// The table of operations.
#pragma once

#include <kleenecheck/model/operations.hpp>
