// OpenFst as a subject. An automaton is an unweighted acceptor in a StdVectorFst, and label 0 is ε.
#include <fst/closure.h>
#include <fst/concat.h>
#include <fst/connect.h>
#include <fst/determinize.h>
#include <fst/difference.h>
#include <fst/equivalent.h>
#include <fst/intersect.h>
#include <fst/minimize.h>
#include <fst/reverse.h>
#include <fst/rmepsilon.h>
#include <fst/union.h>
#include <fst/vector-fst.h>

#include <iostream>
#include <map>
#include <nlohmann/json.hpp>
#include <variant>

namespace {

using Fst = fst::StdVectorFst;
using Json = nlohmann::json;
using Weight = Fst::Weight;
using Value = std::variant<Fst, bool>;

struct Operation {
  /// The preconditions that the comment above the function in OpenFst's header states.
  std::vector<std::string> needs;
  /// `a` is a copy of the first operand, for the functions that work in place. Copies share their states
  /// until one is changed, so this also tests that sharing.
  Value (*apply)(Fst& a, const Fst& b);
};

/// Intersect and Difference ask for one operand with sorted arcs.
Fst sorted(Fst automaton) {
  fst::ArcSort(&automaton, fst::StdILabelCompare());
  return automaton;
}

const std::map<std::string, Operation>& operations() {
  // clang-format off
  static const std::map<std::string, Operation> all = {
      {"union", {{}, [](Fst& a, const Fst& b) -> Value { fst::Union(&a, b); return a; }}},
      {"concat", {{}, [](Fst& a, const Fst& b) -> Value { fst::Concat(&a, b); return a; }}},
      {"star", {{}, [](Fst& a, const Fst&) -> Value { fst::Closure(&a, fst::CLOSURE_STAR); return a; }}},
      {"plus", {{}, [](Fst& a, const Fst&) -> Value { fst::Closure(&a, fst::CLOSURE_PLUS); return a; }}},
      {"reverse", {{}, [](Fst& a, const Fst&) -> Value { Fst c; fst::Reverse(a, &c); return c; }}},
      {"remove_epsilon", {{}, [](Fst& a, const Fst&) -> Value { fst::RmEpsilon(&a); return a; }}},
      {"trim", {{}, [](Fst& a, const Fst&) -> Value { fst::Connect(&a); return a; }}},
      {"intersection", {{},
          [](Fst& a, const Fst& b) -> Value { Fst c; fst::Intersect(a, sorted(b), &c); return c; }}},
      {"difference", {{"deterministic"},
          [](Fst& a, const Fst& b) -> Value { Fst c; fst::Difference(a, sorted(b), &c); return c; }}},
      {"determinize", {{"no_epsilon"},
          [](Fst& a, const Fst&) -> Value { Fst c; fst::Determinize(a, &c); return c; }}},
      {"minimize", {{"deterministic"}, [](Fst& a, const Fst&) -> Value { fst::Minimize(&a); return a; }}},
      {"reduce", {{}, [](Fst& a, const Fst&) -> Value {
          fst::Minimize<Fst::Arc>(&a, nullptr, fst::kShortestDelta, /*allow_nondet=*/true); return a; }}},
      {"equivalent", {{"deterministic"}, [](Fst& a, const Fst& b) -> Value { return fst::Equivalent(a, b); }}},
  };
  // clang-format on
  return all;
}

Fst import_automaton(const Json& input, fst::SymbolTable& symbols) {
  Fst automaton;
  automaton.AddStates(input.at("states").get<std::size_t>());
  automaton.SetStart(input.at("initial").at(0).get<int>());
  for (const Json& state : input.at("final")) {
    automaton.SetFinal(state.get<int>(), Weight::One());
  }
  for (const Json& edge : input.at("transitions")) {
    const int label = edge[1].is_null() ? 0 : static_cast<int>(symbols.AddSymbol(edge[1].get<std::string>()));
    automaton.AddArc(edge[0].get<int>(), {label, label, Weight::One(), edge[2].get<int>()});
  }
  return automaton;
}

Json export_automaton(const Fst& automaton, const fst::SymbolTable& symbols) {
  if (automaton.Properties(fst::kError, false) != 0) {
    throw std::runtime_error("the result has OpenFst's error property");
  }
  Json final = Json::array();
  Json edges = Json::array();
  for (int state = 0; state < automaton.NumStates(); ++state) {
    if (automaton.Final(state) != Weight::Zero()) {
      final.push_back(state);
    }
    for (fst::ArcIterator<Fst> arcs(automaton, state); !arcs.Done(); arcs.Next()) {
      const Fst::Arc& arc = arcs.Value();
      edges.push_back({state, arc.ilabel == 0 ? Json() : Json(symbols.Find(arc.ilabel)), arc.nextstate});
    }
  }
  const Json initial =
      automaton.Start() == fst::kNoStateId ? Json::array() : Json::array({automaton.Start()});
  return {{"states", automaton.NumStates()}, {"initial", initial}, {"final", final}, {"transitions", edges}};
}

Json greeting() {
  Json ops;
  for (const auto& [name, operation] : operations()) {
    ops[name]["needs"] = operation.needs;
  }
  return {{"protocol", 1}, {"name", "OpenFst"}, {"needs", {"single_initial"}}, {"ops", ops}};
}

Json answer(const Json& request) {
  fst::SymbolTable symbols;
  symbols.AddSymbol("");  // Takes label 0. No symbol of the protocol is empty.
  std::vector<Value> values;
  for (const Json& input : request.at("inputs")) {
    values.emplace_back(import_automaton(input, symbols));
  }
  for (const Json& step : request.at("steps")) {
    const auto args = step.at("args").get<std::vector<std::size_t>>();
    Fst copy = std::get<Fst>(values.at(args.front()));
    values.push_back(operations().at(step.at("op")).apply(copy, std::get<Fst>(values.at(args.back()))));
  }
  Json exported = Json::array();
  for (const Value& value : values) {
    const Fst* automaton = std::get_if<Fst>(&value);
    exported.push_back(automaton != nullptr ? export_automaton(*automaton, symbols)
                                            : Json{{"answer", std::get<bool>(value)}});
  }
  return {{"id", request.at("id")}, {"values", exported}};
}

std::string reply_to(const std::string& line) {
  try {
    const Json request = Json::parse(line);
    return (request.contains("protocol") ? greeting() : answer(request)).dump();
  } catch (const std::exception& error) {
    return Json{{"error", error.what()}}.dump();
  }
}

}  // namespace

int main() try {
  FLAGS_fst_error_fatal = false;
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    std::cout << reply_to(line) << std::endl;
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
