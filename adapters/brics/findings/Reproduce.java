import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.ShuffleOperations;
import dk.brics.automaton.SpecialOperations;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.List;

/**
 * The known bugs of dk.brics.automaton 1.11-8, against the library alone. Run: scripts/adapter --findings
 * brics
 */
public final class Reproduce {
  private Reproduce() {}

  /** minimize caches a hash code, reverse keeps it, and equals starts by comparing the hash codes. */
  private static void staleHashCode() {
    Automaton reversed = new RegExp("[ab]*a").toAutomaton();
    reversed.minimize();
    SpecialOperations.reverse(reversed);
    System.out.println("stale_hash_code: is the reverse of [ab]*a equal to a[ab]*: right is true, got "
        + reversed.equals(new RegExp("a[ab]*").toAutomaton()));
  }

  /** getFiniteStrings adds a word at the end of each edge, and so never the empty one. */
  private static void emptyWordNotListed() {
    System.out.println("empty_word_not_listed: how many words has a?: right is 2, got "
        + new RegExp("a?").toAutomaton().getFiniteStrings().size());
  }

  /** prefixClose makes every state accept, the initial state of the empty language too. */
  private static void prefixesOfNothing() {
    Automaton nothing = Automaton.makeEmpty();
    nothing.prefixClose();
    System.out.println(
        "prefixes_of_nothing: has the empty set the prefix \"\": right is false, got " + nothing.run(""));
  }

  /**
   * shuffleSubsetOf gives a word as soon as the other automaton is stuck, though no interleaving begins so.
   */
  private static void shuffleWithNothing() {
    List<Automaton> parts = List.of(new RegExp("a*").toAutomaton(), Automaton.makeEmpty());
    System.out.println("shuffle_with_nothing: a word of a* shuffled with the empty set: right is null, got "
        + ShuffleOperations.shuffleSubsetOf(parts, Automaton.makeEmpty(), null, null));
  }

  /** compress follows only one of a state's edges on the character, though it does not determinize. */
  private static void compressOfAChoice() {
    State start = new State();
    State end = new State();
    end.setAccept(true);
    start.addTransition(new Transition('b', start));
    start.addTransition(new Transition('b', end));
    Automaton some = new Automaton();
    some.setInitialState(start);
    some.setDeterministic(false);
    System.out.println("compress: with a or b for each b of b+, is a a word: right is true, got "
        + some.compress("ab", 'b').run("a"));
  }

  public static void main(String[] arguments) {
    staleHashCode();
    emptyWordNotListed();
    prefixesOfNothing();
    shuffleWithNothing();
    compressOfAChoice();
  }
}
