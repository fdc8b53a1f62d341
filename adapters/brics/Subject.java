import dk.brics.automaton.Automaton;
import dk.brics.automaton.MinimizationOperations;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.ShuffleOperations;
import dk.brics.automaton.SpecialOperations;
import dk.brics.automaton.State;
import dk.brics.automaton.StatePair;
import dk.brics.automaton.Transition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** dk.brics.automaton as a subject. */
public final class Subject extends Protocol<Automaton> {
  private Subject() {
    super(Automaton.class, Character.MAX_VALUE);
    offer("union/binary", s -> s.a().union(s.b()));
    offer("intersection", s -> s.a().intersection(s.b()));
    offer("difference", s -> s.a().minus(s.b()));
    offer("concat/binary", s -> s.a().concatenate(s.b()));
    offer("shuffle", s -> s.a().shuffle(s.b()));
    offer("star", s -> s.a().repeat());
    offer("plus", s -> s.a().repeat(1));
    offer("optional", s -> s.a().optional());
    offer("power", s -> s.a().repeat(s.number("n"), s.number("n")));
    offer("reverse", s -> onCopy(s.a(), SpecialOperations::reverse));
    offer("determinize", s -> onCopy(s.a(), Automaton::determinize));
    offer("minimize/automatic", s -> onCopy(s.a(), copy -> copy.minimize()));
    offer("minimize/brzozowski", s -> onCopy(s.a(), MinimizationOperations::minimizeBrzozowski));
    offer("minimize/huffman", s -> onCopy(s.a(), MinimizationOperations::minimizeHuffman));
    offer("trim", s -> onCopy(s.a(), Automaton::removeDeadTransitions));
    offer("complement", s -> s.a().complement());
    offer("from_regex", s -> new RegExp(s.regex(), RegExp.NONE).toAutomaton());
    offer("from_words", s -> Automaton.makeStringUnion(s.words().toArray(new String[0])));
    offer("accepts", s -> s.a().run(s.word()));
    offer("is_empty", s -> s.a().isEmpty());
    offer("is_finite", s -> s.a().isFinite());
    offer("equivalent", s -> s.a().equals(s.b()));
    offer("included", s -> s.a().subsetOf(s.b()));
    offer("shortest_word", s -> wordValue(s.a().getShortestExample(true)));
    // getStrings follows every path, and an NFA may have exponentially many for one word.
    offer("count_words",
        s -> Map.of("count", String.valueOf(s.a().getStrings(s.number("length")).size())), "deterministic");
    offerDefinedOperations();
  }

  private void offerDefinedOperations() {
    offerOnMany("union/list", Automaton::union);
    offerOnMany("concat/list", Automaton::concatenate);
    offer("repeat", s -> s.a().repeat(s.number("m"), s.number("n")));
    offer("at_least", s -> s.a().repeat(s.number("n")));
    offer("prefixes", s -> onCopy(s.a(), Automaton::prefixClose));
    offer("keeps_language", s -> onCopy(s.a(), Automaton::reduce));
    offer("overlap", s -> s.a().overlap(s.b()));
    offer("single_symbols", s -> s.a().singleChars());
    offer("substitute", s -> s.a().subst(s.symbol("a"), s.word("u")));
    offer("relabel", s -> s.a().subst(Map.of(s.symbol("a"), Set.of(s.symbol("b")))));
    offer("compress", s -> s.a().compress("" + s.symbol("a") + s.symbol("b"), s.symbol("a")));
    offer("with_factor", s -> within(s, Automaton.makeStringMatcher(s.word("u"))));
    offer("common_prefix",
        s -> Automaton.makeString(s.a().getCommonPrefix()), "deterministic", "no_empty_language");
    offer("only_empty_word", s -> s.a().isEmptyString());
    offer("shuffle_included",
        s -> ShuffleOperations.shuffleSubsetOf(s.all().subList(0, 2), s.all().get(2), null, null) == null);
    offer("cardinality", s -> cardinality(s.a()), "deterministic");
  }

  /** A definition with a word for its parameter is over the symbols that the step lists. */
  private Automaton within(Step step, Automaton result) {
    return result.intersection(Automaton.makeCharSet(step.alphabet()).repeat());
  }

  private static Object cardinality(Automaton operand) {
    Set<String> words = operand.getFiniteStrings(2000);
    if (words == null && operand.isFinite()) {
      throw new Unsupported("there are too many words to list");
    }
    return Map.of("count", words == null ? "infinite" : String.valueOf(words.size()));
  }

  private static Automaton onCopy(Automaton operand, Consumer<Automaton> inPlace) {
    Automaton copy = operand.clone();
    inPlace.accept(copy);
    return copy;
  }

  @Override
  Automaton importAutomaton(Graph input) {
    State[] states = new State[input.states()];
    Arrays.setAll(states, number -> new State());
    input.accepting().forEach(state -> states[state].setAccept(true));
    Set<StatePair> epsilons = new LinkedHashSet<>();
    for (Edge edge : input.edges()) {
      if (edge.first() == EPSILON) {
        epsilons.add(new StatePair(states[edge.source()], states[edge.target()]));
      } else {
        states[edge.source()].addTransition(
            new Transition((char) edge.first(), (char) edge.last(), states[edge.target()]));
      }
    }
    Automaton automaton = new Automaton();
    automaton.setInitialState(states[input.initial().get(0)]);
    automaton.addEpsilons(epsilons);
    // The class's documentation asks for these two after states were edited by hand.
    automaton.setDeterministic(false);
    automaton.restoreInvariant();
    return automaton;
  }

  @Override
  Graph exportAutomaton(Automaton automaton) {
    // State's order is that of creation. The set's own order would differ from run to run.
    List<State> states = automaton.getStates().stream().sorted().toList();
    Map<State, Integer> numbers = new HashMap<>();
    states.forEach(state -> numbers.put(state, numbers.size()));
    List<Edge> edges = new ArrayList<>();
    for (State state : states) {
      for (Transition edge : state.getTransitions()) {
        edges.add(new Edge(numbers.get(state), edge.getMin(), edge.getMax(), numbers.get(edge.getDest())));
      }
    }
    return new Graph(states.size(), List.of(numbers.get(automaton.getInitialState())),
        states.stream().filter(State::isAccept).map(numbers::get).toList(), edges);
  }

  public static void main(String[] arguments) throws IOException {
    new Subject().serve("dk.brics", "single_initial");
  }
}
