// OpenFst as a subject. An automaton is an unweighted acceptor in a StdVectorFst, and label 0 is ε.
#include <fst/closure.h>
#include <fst/concat.h>
#include <fst/connect.h>
#include <fst/determinize.h>
#include <fst/difference.h>
#include <fst/disambiguate.h>
#include <fst/equivalent.h>
#include <fst/intersect.h>
#include <fst/minimize.h>
#include <fst/relabel.h>
#include <fst/reverse.h>
#include <fst/rmepsilon.h>
#include <fst/rmfinalepsilon.h>
#include <fst/topsort.h>
#include <fst/union.h>
#include <fst/vector-fst.h>

#include <iostream>

#include "protocol.hpp"

namespace {

using Fst = fst::StdVectorFst;
using Arc = Fst::Arc;
using Weight = Fst::Weight;
using Subject = protocol::Subject<Fst>;
using Call = Subject::Call;
using Value = Subject::Value;

Fst import_automaton(const protocol::Graph& input) {
  Fst automaton;
  automaton.AddStates(static_cast<std::size_t>(input.states));
  automaton.SetStart(input.initial.at(0));
  for (const int state : input.final) {
    automaton.SetFinal(state, Weight::One());
  }
  for (const protocol::Edge& edge : input.edges) {
    const int label = edge.symbol - protocol::epsilon;
    automaton.AddArc(edge.source, {label, label, Weight::One(), edge.target});
  }
  return automaton;
}

protocol::Graph export_automaton(const Fst& automaton, int /*symbols*/) {
  if (automaton.Properties(fst::kError, false) != 0) {
    throw std::runtime_error("the result has OpenFst's error property");
  }
  protocol::Graph graph{automaton.NumStates()};
  if (automaton.Start() != fst::kNoStateId) {
    graph.initial.push_back(automaton.Start());
  }
  for (int state = 0; state < automaton.NumStates(); ++state) {
    if (automaton.Final(state) != Weight::Zero()) {
      graph.final.push_back(state);
    }
    for (fst::ArcIterator<Fst> arcs(automaton, state); !arcs.Done(); arcs.Next()) {
      graph.edges.push_back({state, arcs.Value().ilabel + protocol::epsilon, arcs.Value().nextstate});
    }
  }
  return graph;
}

/// Intersect and Difference ask for one operand with sorted arcs.
Fst sorted(Fst automaton) {
  fst::ArcSort(&automaton, fst::StdILabelCompare());
  return automaton;
}

Value relabel(const Call& call) {
  const std::vector<std::pair<int, int>> pairs = {
      {call.step.a - protocol::epsilon, call.step.b - protocol::epsilon}};
  Fst result = call.a();
  fst::Relabel(&result, pairs, pairs);
  return result;
}

/// The needs are the preconditions that the comment above each function in OpenFst's headers states. A
/// function that works in place gets a copy. Copies share their states until one is changed, so this also
/// tests that sharing.
std::map<std::string, Subject::Operation> operations() {
  // clang-format off
  return {
      {"union/eager", {[](const Call& c) -> Value { Fst r = c.a(); fst::Union(&r, c.b()); return r; }}},
      {"concat/eager", {[](const Call& c) -> Value { Fst r = c.a(); fst::Concat(&r, c.b()); return r; }}},
      {"star/eager", {[](const Call& c) -> Value { Fst r = c.a(); fst::Closure(&r, fst::CLOSURE_STAR); return r; }}},
      {"plus/eager", {[](const Call& c) -> Value { Fst r = c.a(); fst::Closure(&r, fst::CLOSURE_PLUS); return r; }}},
      {"reverse/fresh_start", {[](const Call& c) -> Value { Fst r; fst::Reverse(c.a(), &r); return r; }}},
      {"remove_epsilon/eager", {[](const Call& c) -> Value { Fst r = c.a(); fst::RmEpsilon(&r); return r; }}},
      {"trim", {[](const Call& c) -> Value { Fst r = c.a(); fst::Connect(&r); return r; }}},
      {"intersection/eager", {[](const Call& c) -> Value { Fst r; fst::Intersect(c.a(), sorted(c.b()), &r); return r; }}},
      {"difference/eager", {[](const Call& c) -> Value { Fst r; fst::Difference(c.a(), sorted(c.b()), &r); return r; },
          {"deterministic"}}},
      {"determinize/eager", {[](const Call& c) -> Value { Fst r; fst::Determinize(c.a(), &r); return r; },
          {"no_epsilon"}}},
      {"minimize", {[](const Call& c) -> Value { Fst r = c.a(); fst::Minimize(&r); return r; },
          {"deterministic"}}},
      {"reduce", {[](const Call& c) -> Value {
          Fst r = c.a();
          fst::Minimize<Fst::Arc>(&r, nullptr, fst::kShortestDelta, /*allow_nondet=*/true);
          return r; }}},
      {"equivalent", {[](const Call& c) -> Value { return protocol::Answer{fst::Equivalent(c.a(), c.b())}; },
          {"deterministic"}}},

      {"union/lazy", {[](const Call& c) -> Value { return Fst(fst::UnionFst<Arc>(c.a(), c.b())); }}},
      {"concat/lazy", {[](const Call& c) -> Value { return Fst(fst::ConcatFst<Arc>(c.a(), c.b())); }}},
      {"concat/prepending", {[](const Call& c) -> Value { Fst r = c.b(); fst::Concat(c.a(), &r); return r; }}},
      {"star/lazy", {[](const Call& c) -> Value { return Fst(fst::ClosureFst<Arc>(c.a(), fst::CLOSURE_STAR)); }}},
      {"plus/lazy", {[](const Call& c) -> Value { return Fst(fst::ClosureFst<Arc>(c.a(), fst::CLOSURE_PLUS)); }}},
      {"reverse/old_start", {[](const Call& c) -> Value { Fst r; fst::Reverse(c.a(), &r, false); return r; }}},
      {"remove_epsilon/lazy", {[](const Call& c) -> Value { return Fst(fst::RmEpsilonFst<Arc>(c.a())); }}},
      {"intersection/lazy", {[](const Call& c) -> Value { return Fst(fst::IntersectFst<Arc>(c.a(), sorted(c.b()))); }}},
      {"difference/lazy", {[](const Call& c) -> Value { return Fst(fst::DifferenceFst<Arc>(c.a(), sorted(c.b()))); },
          {"deterministic"}}},
      {"determinize/lazy", {[](const Call& c) -> Value { return Fst(fst::DeterminizeFst<Arc>(c.a())); }, {"no_epsilon"}}},
      {"keeps_language/arc_sort", {[](const Call& c) -> Value { return sorted(c.a()); }}},
      {"keeps_language/top_sort", {[](const Call& c) -> Value { Fst r = c.a(); fst::TopSort(&r); return r; }}},
      {"keeps_language/rm_final_epsilon", {[](const Call& c) -> Value { Fst r = c.a(); fst::RmFinalEpsilon(&r); return r; }}},
      {"keeps_language/disambiguate", {[](const Call& c) -> Value { Fst r; fst::Disambiguate(c.a(), &r); return r; },
          {"no_epsilon", "no_many_states"}}},
      {"relabel", {relabel}},
  };
  // clang-format on
}

}  // namespace

int main() try {
  // OpenFst 1.8 has a prefix on its flags, and a header that 1.7 lacks.
#if __has_include(<fst/error-weight.h>)
  FST_FLAGS_fst_error_fatal = false;
#else
  FLAGS_fst_error_fatal = false;
#endif
  return Subject{"OpenFst", {"single_initial"}, import_automaton, export_automaton, operations()}.serve();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
