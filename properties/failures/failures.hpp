// From a failing case to a witness.
#pragma once

#include <kleenecheck/properties/failures/conditions.hpp>
#include <kleenecheck/properties/failures/investigation.hpp>
#include <kleenecheck/properties/failures/sameness.hpp>
#include <kleenecheck/properties/failures/saved_witnesses.hpp>
#include <kleenecheck/properties/failures/triage.hpp>
