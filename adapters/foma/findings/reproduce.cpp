// The known bugs of foma 0.10.0, against the library alone. Run: scripts/adapter --findings foma
#include <fomalib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <initializer_list>
#include <string>

namespace {

constexpr const char* epsilon = "@_EPSILON_SYMBOL_@";

struct Arc {
  int source;
  const char* symbol;
  int target;
};

/// State 0 is the initial one.
fsm* network(std::initializer_list<Arc> arcs, int final) {
  fsm_construct_handle* const handle = fsm_construct_init(std::string("net").data());
  for (const Arc& arc : arcs) {
    std::string symbol = arc.symbol;
    fsm_construct_add_arc(handle, arc.source, arc.target, symbol.data(), symbol.data());
  }
  fsm_construct_set_initial(handle, 0);
  fsm_construct_set_final(handle, final);
  return fsm_construct_done(handle);
}

fsm* regex(std::string text) { return fsm_parse_regex(text.data(), nullptr, nullptr); }

int accepts(fsm* net, std::string word) {
  return apply_down(apply_init(net), word.data()) != nullptr ? 1 : 0;
}

/// fsm_isuniversal asks that the second line's state be both 0 and -1, so it never says yes.
int universal() { return fsm_isuniversal(regex("?*")); }

/// fsm_equivalent returns at the first difference and leaves pairs of states on the global stack, which the
/// next call takes for its own.
int stale_stack() {
  fsm_equivalent(regex("a a | b"), regex("a a"));
  return fsm_equivalent(regex("a*"), regex("a*"));
}

/// fsm_minimize skips the subset construction for a deterministic network, and nothing else drops unreachable
/// states.
int unreachable_state() { return fsm_minimize(network({{1, "a", 0}}, 0))->statecount; }

/// If the initial state is dead and an unreachable one is final, fsm_coaccessible drops the initial state and
/// keeps the other. Whatever minimizes its operand then reads a network without a state 0.
fsm* with_dead_start() { return network({{0, "a", 0}}, 1); }
int dead_start_is_empty() { return fsm_isempty(with_dead_start()); }
int dead_start_complement() { return accepts(fsm_complement(with_dead_start()), ""); }
int dead_start_intersect() { return fsm_isempty(fsm_intersect(with_dead_start(), regex("0"))); }

/// fsm_epsilon_remove keeps a pointer into its table of sets while adding a set moves that table. What
/// follows depends on the allocator; valgrind always shows the read.
int epsilon_remove() {
  return accepts(fsm_epsilon_remove(network({{0, "a", 1}, {0, epsilon, 1}, {1, epsilon, 2}}, 2)), "a");
}

/// apply_down has a check for ε-loops, but does not return from these cycles, which share states.
int epsilon_cycles() {
  return accepts(
      network({{0, epsilon, 1}, {0, epsilon, 2}, {1, epsilon, 0}, {1, epsilon, 2}, {2, epsilon, 0}}, 3), "");
}

/// For a trie of the empty word alone, fsm_trie_done gives a network that the constructions crash on.
int empty_word_trie() {
  fsm_trie_handle* const trie = fsm_trie_init();
  fsm_trie_end_word(trie);
  return accepts(fsm_kleene_star(fsm_trie_done(trie)), "");
}

/// fsm_markallfinal keeps the flag that says the network is minimal, so fsm_minimize does nothing.
int stale_minimal_flag() {
  return fsm_minimize(fsm_markallfinal(fsm_minimize(regex("a [a a]*"))))->statecount;
}

/// fsm_quotient_interleave takes its own marker out of the alphabet, which leaves a gap in the numbers of the
/// symbols. fsm_complement then writes past a table. What follows depends on the allocator; valgrind always
/// shows the write.
int gap_in_alphabet() {
  return accepts(fsm_complement(fsm_quotient_interleave(regex("a b"), regex("a b"))), "b");
}

/// Runs a finding in a process of its own, since it may crash or hang.
void show(const char* question, int (*finding)(), int right) {
  std::printf("%s: right is %d, got ", question, right);
  std::fflush(stdout);
  if (fork() == 0) {
    alarm(3);
    std::printf("%d\n", finding());
    std::fflush(stdout);
    _exit(0);
  }
  int status = 0;
  wait(&status);
  if (WIFSIGNALED(status)) {
    std::printf("no answer (%s)\n", strsignal(WTERMSIG(status)));
  }
}

}  // namespace

int main() {
  show("universal: is ?* universal", universal, 1);
  show("stale_stack: is a* equivalent to a*, after another pair was not", stale_stack, 1);
  show("unreachable_state: states of the minimal network for the empty word", unreachable_state, 1);
  show("dead_start: is it empty", dead_start_is_empty, 1);
  show("dead_start: does its complement accept the empty word", dead_start_complement, 1);
  show("dead_start: is its intersection empty", dead_start_intersect, 1);
  show("epsilon_remove: does the result for (a) accept a", epsilon_remove, 1);
  show("epsilon_cycles: does a network for the empty set accept the empty word", epsilon_cycles, 0);
  show("empty_word_trie: does its star accept the empty word", empty_word_trie, 1);
  show("stale_minimal_flag: states of the minimal network for a*", stale_minimal_flag, 1);
  show("gap_in_alphabet: does the complement of the empty word accept b", gap_in_alphabet, 1);
}
