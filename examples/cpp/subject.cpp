// The library as a process, for `kleenecheck check --subject`.
#include "tiny_library.hpp"

int main() { return kleenecheck::serve(*tiny_library().subject()); }
