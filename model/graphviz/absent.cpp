// Stands in for the rest of this folder, in a program that is linked without Graphviz.
#include <kleenecheck/model/formats/dot/dot.hpp>

namespace kleenecheck::detail {

Nfa read_dot(const Source& source) {
  source.fail(1, "reading DOT needs Graphviz, and this program was linked without the component graphviz");
}

std::string render(const std::string& /*dot*/, Format /*format*/) {
  throw InputError("drawing needs Graphviz, and this program was linked without the component graphviz");
}

}  // namespace kleenecheck::detail
