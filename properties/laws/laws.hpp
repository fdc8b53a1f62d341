// What is claimed, and which cases show it.
#pragma once

#include <kleenecheck/properties/laws/aims.hpp>
#include <kleenecheck/properties/laws/counterparts.hpp>
#include <kleenecheck/properties/laws/law_cases.hpp>
#include <kleenecheck/properties/laws/programs.hpp>
#include <kleenecheck/properties/laws/references.hpp>
