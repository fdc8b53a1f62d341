// kleenecheck as one of the peers, through its public functions, and with malloc set as in its command.
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/model/formats.hpp>
#include <kleenecheck/model/tuned/sets/buffer.hpp>

#include "tests/peers/driver.hpp"

namespace kleenecheck {
namespace {

struct Ours {
  using Automaton = Nfa;

  static Nfa read(const std::string& file) { return automaton_of(read_operands({&file, 1}).front()); }
  static std::size_t count(const Nfa& automaton) { return automaton.state_count(); }
  static Nfa minimal(const Nfa& automaton) { return minimize(automaton); }
  static Nfa subsets(const Nfa& automaton) { return determinize(automaton); }

  static bool includes(const Nfa& left, const Nfa& right) {
    const Answer answer = included(left, right, {}, Evidence::any);
    if (!answer && (!accepts(left, *answer.word) || accepts(right, *answer.word))) {
      throw std::logic_error("the witness is none");
    }
    return answer.answer;
  }

  static bool commutes(const Nfa& a, const Nfa& b) {
    return equivalent(union_of(a, b), union_of(b, a)).answer;
  }
};

}  // namespace
}  // namespace kleenecheck

int main(int count, char** arguments) {
  kleenecheck::detail::keep_freed_memory();
  return drive<kleenecheck::Ours>({arguments, arguments + count});
}
