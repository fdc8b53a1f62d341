// The folder of `check --corpus`.
#pragma once

#include <string>
#include <vector>

#include <kleenecheck/model/nfa.hpp>

namespace kleenecheck::cli {

/// The automata and regexes in and below `folder`, in the order of their paths. A file with the extension of
/// a format that does not read gets a warning, since lists and notes share those extensions. Throws
/// InputError if none reads.
std::vector<Nfa> read_corpus(const std::string& folder);

}  // namespace kleenecheck::cli
