// The regex engine of the GNU C library as a subject, in the C locale.
#include <regex.h>

#include "posix.hpp"

int main() { return protocol::serve({"glibc", "ere", compile_extended}); }
