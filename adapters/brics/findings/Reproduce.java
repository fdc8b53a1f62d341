import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.ShuffleOperations;
import dk.brics.automaton.SpecialOperations;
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

  /** compress copies a state's edges while it is still adding to them, so one order of the two is lost. */
  private static void compressedTwice() {
    Automaton pairs = new RegExp("(bb)*").toAutomaton().compress("ab", 'b');
    System.out.println(
        "compress: with a or b for each b of (bb)*, are \"aa\" and \"baab\" words: right is true, got "
        + (pairs.run("aa") && pairs.run("baab")));
  }

  public static void main(String[] arguments) {
    staleHashCode();
    emptyWordNotListed();
    prefixesOfNothing();
    shuffleWithNothing();
    compressedTwice();
  }
}
