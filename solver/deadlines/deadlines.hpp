// How the searches end: at a deadline, or at a limit of their own. Neither says anything of the answer.
//
// Z3 does not always stop when told, and can crash when it is. So a search never runs in the caller's
// process, but in a Worker, which reports what it has found so far and is killed when its time is up.
#pragma once

#include <kleenecheck/solver/deadlines/deadline.hpp>
#include <kleenecheck/solver/deadlines/race.hpp>
