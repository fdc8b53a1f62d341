// The implementations under test, behind the public subject.hpp and library.hpp: code that is linked in, or a
// process that speaks the protocol. The rest of the gate talks to any of them through a Session.
#pragma once

#include <kleenecheck/properties/subjects/session.hpp>
