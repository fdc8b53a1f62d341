import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.FiniteStringsIterator;
import org.apache.lucene.util.automaton.MinimizationOperations;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;

/** The known bugs of Lucene 8, against the library alone. Run: scripts/adapter --findings lucene */
public final class Reproduce {
  private Reproduce() {}

  /** repeat returns an automaton without states as it is, though its Javadoc promises the Kleene star. */
  private static void starOfNothing() {
    System.out.println("star_of_nothing: does the star of the empty set accept \"\": right is true, got "
        + Operations.run(Operations.repeat(Automata.makeEmpty()), ""));
  }

  /** run starts in state 0, which makeEmpty's automaton does not have. */
  private static void runWithoutStates() {
    String got;
    try {
      got = String.valueOf(Operations.run(Operations.repeat(Automata.makeEmpty(), 1, 1), "a"));
    } catch (ArrayIndexOutOfBoundsException error) {
      got = error.toString();
    }
    System.out.println("run_without_states: does the empty set accept \"a\": right is false, got " + got);
  }

  /** FiniteStringsIterator gives the empty word first, and again when it leaves the initial state. */
  private static void emptyWordTwice() {
    FiniteStringsIterator words = new FiniteStringsIterator(new RegExp("a?").toAutomaton());
    int count = 0;
    while (words.next() != null) {
      count++;
    }
    System.out.println("empty_word_twice: how many words has a?: right is 2, got " + count);
  }

  /**
   * minimize returns early if the start has one edge, a loop on every character, whatever other states there
   * are.
   */
  private static void loopOnEverything() {
    Automaton all = new Automaton();
    all.setAccept(all.createState(), true);
    all.createState();
    all.addTransition(0, 0, Character.MIN_CODE_POINT, Character.MAX_CODE_POINT);
    all.finishState();
    System.out.println(
        "loop_on_everything: how many states has the minimal DFA of all words: right is 1, got "
        + MinimizationOperations.minimize(all, Integer.MAX_VALUE).getNumStates());
  }

  public static void main(String[] arguments) {
    starOfNothing();
    runWithoutStates();
    emptyWordTwice();
    loopOnEverything();
  }
}
