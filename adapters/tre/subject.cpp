// TRE as a subject, in the C locale.
#include <tre/regex.h>

#include "posix.hpp"

int main() { return protocol::serve({"TRE", "ere", compile_extended}); }
