// A library that knows states by their names alone, and so merges two whose names collide.
#include <kleenecheck/model/base/text.hpp>

#include "tests/planted/bugs.hpp"
#include "tests/planted/textbook.hpp"

namespace kleenecheck::test {
namespace {

Bug with_names(Op op, std::string name, Planted method) {
  Bug bug = bug_in(op, std::move(name), std::move(method));
  bug.names = true;
  return bug;
}

/// A set of one state keeps that state's name.
Bug subsets_joined(std::string name, const char* open, const char* separator, const char* close) {
  return with_names(Op::determinize, std::move(name), [=](const Step& /*step*/, Operands in) {
    return subsets_by_key(in.left, [&](const StatesOf& set) {
      Word names;
      for (const State state : set) {
        names.push_back(in.left.name(state));
      }
      std::sort(names.begin(), names.end());
      return names.size() == 1 ? names[0] : open + detail::join(names, separator) + close;
    });
  });
}

Bug pairs_joined(std::string name, const char* separator) {
  return with_names(Op::intersection, std::move(name), [=](const Step& /*step*/, Operands in) {
    return pairs_by_key(in, [&](State p, State q) { return in.left.name(p) + separator + in.right.name(q); });
  });
}

/// The construction adds one state after those of its operand, and does not ask if the name is free.
Bug fresh_name(Op op, std::string name, std::string (*fresh)(const Nfa&)) {
  return with_names(op, std::move(name), [=](const Step& step, Operands in) {
    return merged_by_key(std::get<Nfa>(perform(step, in)), [&](State state) {
      return index(state) < in.left.state_count() ? in.left.name(state) : fresh(in.left);
    });
  });
}

Value union_primes_once(const Step& /*step*/, Operands in) {
  Word names;
  for (const State state : in.left.states()) {
    names.push_back(in.left.name(state));
  }
  const std::set<std::string> taken(names.begin(), names.end());
  for (const State state : in.right.states()) {
    names.push_back(in.right.name(state) + (taken.contains(in.right.name(state)) ? "'" : ""));
  }
  return merged_by_key(side_by_side(in).build(), [&](State state) { return names[index(state)]; });
}

Value reverse_folds_case(const Step& /*step*/, Operands in) {
  return merged_by_key(reverse(in.left),
                       [&](State state) { return detail::lower_case(in.left.name(state)); });
}

}  // namespace

std::vector<Bug> name_bugs() {
  return {subsets_joined("subsets_joined_by_nothing", "", "", ""),
          subsets_joined("subsets_joined_by_semicolons", "", ";", ""),
          subsets_joined("subsets_printed_in_braces", "{", ", ", "}"),
          pairs_joined("pairs_joined_by_commas", ","),
          pairs_joined("pairs_joined_by_dashes", "-"),
          fresh_name(Op::star, "fresh_state_by_count",
                     [](const Nfa& operand) { return "q" + std::to_string(operand.state_count()); }),
          fresh_name(Op::complete, "sink_called_trap",
                     [](const Nfa& /*operand*/) { return std::string("trap"); }),
          with_names(Op::union_of, "union_primes_once", union_primes_once),
          with_names(Op::reverse, "reverse_folds_case", reverse_folds_case)};
}

}  // namespace kleenecheck::test
