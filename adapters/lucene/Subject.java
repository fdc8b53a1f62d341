import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.FiniteStringsIterator;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.MinimizationOperations;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.apache.lucene.util.automaton.Transition;

/** Lucene's automata as a subject. The needs are those that each method's Javadoc states. */
public final class Subject extends Protocol<Automaton> {
  private static final int MOST_STATES = Operations.DEFAULT_MAX_DETERMINIZED_STATES;

  private Subject() {
    super(Automaton.class, Character.MAX_CODE_POINT);
    offer("union/binary", s -> Operations.union(s.a(), s.b()));
    offer("intersection", s -> Operations.intersection(s.a(), s.b()));
    offer("difference", s -> Operations.minus(s.a(), s.b(), MOST_STATES));
    offer("concat/binary", s -> Operations.concatenate(s.a(), s.b()));
    offer("star", s -> Operations.repeat(s.a()));
    offer("plus", s -> Operations.repeat(s.a(), 1));
    offer("optional", s -> Operations.optional(s.a()));
    offer("power", s -> Operations.repeat(s.a(), s.number("n"), s.number("n")));
    offer("reverse", s -> Operations.reverse(s.a()));
    offer("determinize", s -> Operations.determinize(s.a(), MOST_STATES));
    offer("minimize", s -> MinimizationOperations.minimize(s.a(), MOST_STATES));
    offer("trim", s -> Operations.removeDeadStates(s.a()));
    offer("complement", s -> Operations.complement(s.a(), MOST_STATES));
    offer("from_regex", s -> new RegExp(s.regex(), RegExp.NONE).toAutomaton());
    // The words must be in order.
    offer(
        "from_words", s -> Automata.makeStringUnion(s.words().stream().map(BytesRef::new).sorted().toList()));
    offer("accepts", s -> Operations.run(s.a(), s.word()), "deterministic");
    offer("is_empty", s -> Operations.isEmpty(s.a()));
    offer("is_finite", s -> Operations.isFinite(s.a()), "trimmed");
    // isTotal asks for a minimal automaton, which no need of the protocol can say.
    offer("is_universal", s -> Operations.isTotal(MinimizationOperations.minimize(s.a(), MOST_STATES)));
    offer("equivalent", s -> Operations.sameLanguage(s.a(), s.b()), "deterministic", "trimmed");
    offer("included", s -> Operations.subsetOf(s.a(), s.b()), "deterministic", "trimmed");
    offerDefinedOperations();
  }

  private void offerDefinedOperations() {
    offerOnMany("union/list", Operations::union);
    offerOnMany("concat/list", Operations::concatenate);
    offer("repeat", s -> Operations.repeat(s.a(), s.number("m"), s.number("n")));
    offer("at_least", s -> Operations.repeat(s.a(), s.number("n")));
    offer("near",
        s -> within(s.alphabet(), new LevenshteinAutomata(s.word("u"), false).toAutomaton(s.number("k"))));
    offer("common_prefix",
        s
        -> Automata.makeString(Operations.getCommonPrefix(s.a())),
        "deterministic", "trimmed", "no_empty_language");
    offer("has_one_word", s -> Operations.getSingleton(s.a()) != null, "deterministic", "trimmed");
    offer("is_deterministic", s -> s.a().isDeterministic());
    offer("has_dead_states", s -> Operations.hasDeadStates(s.a()));
    offer("has_dead_states_from_initial", s -> Operations.hasDeadStatesFromInitial(s.a()));
    offer("has_dead_states_to_accept", s -> Operations.hasDeadStatesToAccept(s.a()));
    offer("cardinality", s -> cardinality(s.a()), "deterministic", "trimmed");
  }

  private static Object cardinality(Automaton operand) {
    if (!Operations.isFinite(operand)) {
      return Map.of("count", "infinite");
    }
    int count = 0;
    for (FiniteStringsIterator words = new FiniteStringsIterator(operand); words.next() != null; count++) {
      if (count > 10_000) {
        throw new Unsupported("there are too many words to list");
      }
    }
    return Map.of("count", String.valueOf(count));
  }

  /** A definition with a word for its parameter is over the symbols that the step lists. */
  private static Automaton within(String alphabet, Automaton result) {
    Automaton allWords = new Automaton();
    allWords.setAccept(allWords.createState(), true);
    alphabet.codePoints().forEach(character -> allWords.addTransition(0, 0, character));
    allWords.finishState();
    return Operations.intersection(result, allWords);
  }

  /** The last two are MAX_RECURSION_LEVEL and MAX_TERM_LENGTH, which have no exception of their own. */
  @Override
  boolean isLimit(Throwable thrown) {
    String message = String.valueOf(thrown.getMessage());
    return thrown instanceof TooComplexToDeterminizeException
        || message.startsWith("input automaton is too large")
        || message.startsWith("This builder doesn't allow terms that are larger");
  }

  @Override
  Automaton importAutomaton(Graph input) {
    // State 0 is always the initial one, so the two trade numbers.
    int initial = input.initial().get(0);
    IntUnaryOperator number = state -> state == initial ? 0 : (state == 0 ? initial : state);
    Automaton.Builder builder = new Automaton.Builder();
    for (int state = 0; state < input.states(); state++) {
      builder.createState();
    }
    input.accepting().forEach(state -> builder.setAccept(number.applyAsInt(state), true));
    for (Edge edge : input.edges()) {
      builder.addTransition(
          number.applyAsInt(edge.source()), number.applyAsInt(edge.target()), edge.first(), edge.last());
    }
    return builder.finish();
  }

  @Override
  Graph exportAutomaton(Automaton automaton) {
    int states = automaton.getNumStates();
    List<Edge> edges = new ArrayList<>();
    for (Transition[] leaving : automaton.getSortedTransitions()) {
      for (Transition edge : leaving) {
        edges.add(new Edge(edge.source, edge.min, edge.max, edge.dest));
      }
    }
    return new Graph(states, states == 0 ? List.of() : List.of(0),
        IntStream.range(0, states).filter(automaton::isAccept).boxed().toList(), edges);
  }

  public static void main(String[] arguments) throws IOException {
    // addEpsilon only copies the edges that its target has so far.
    new Subject().serve("Lucene", "single_initial", "no_epsilon");
  }
}
