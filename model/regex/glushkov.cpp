// A state is a position: one place in the regex where a symbol stands. An edge leads from each position to
// those that can follow it, and reads the symbol of its target.
#include <kleenecheck/model/regex/nodes.hpp>

namespace kleenecheck {
namespace {

using detail::RegexNode;
using Kind = RegexNode::Kind;
using Positions = std::vector<State>;

/// What the rest of the regex needs to know of a part.
struct Part {
  bool has_empty_word = true;
  Positions first{};
  Positions last{};
};

/// The smaller list is copied, so that a long union is not quadratic.
Positions joined(Positions left, Positions right) {
  if (left.size() < right.size()) {
    left.swap(right);
  }
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

class Glushkov {
 public:
  Glushkov(const Regex& regex, const Budget& budget)
      : regex_(regex), budget_(budget), result_(regex.alphabet()) {}

  Nfa build() && {
    const State start = add_position({});
    regex_.nodes().walk([](const RegexNode& /*node*/) {},
                        [&](const RegexNode& node) { done_.push_back(part_for(node)); });
    Part whole = take();
    let_follow({start}, whole.first);
    result_.mark_initial(start);
    for (const State end :
         joined(std::move(whole.last), whole.has_empty_word ? Positions{start} : Positions())) {
      result_.mark_final(end);
    }
    return std::move(result_).build();
  }

 private:
  State add_position(std::span<const Symbol> symbols) {
    symbols_at_.push_back(symbols);
    return result_.add_state();
  }

  Part take() {
    Part part = std::move(done_.back());
    done_.pop_back();
    return part;
  }

  void let_follow(const Positions& sources, const Positions& targets) {
    for (const State source : sources) {
      for (const State target : targets) {
        for (const Symbol symbol : symbols_at_[index(target)]) {
          result_.add_edge(source, symbol, target);
        }
      }
      budget_.admit_edges(result_.edge_count());
    }
  }

  Part part_for(const RegexNode& node) {
    if (node.kind == Kind::symbols) {
      const State position = add_position(regex_.nodes().symbols_of(node));
      return {false, {position}, {position}};
    }
    if (node.kind == Kind::empty_word) {
      return {};
    }
    Part right = take();
    if (node.arity() == 1) {
      if (node.kind != Kind::optional) {
        let_follow(right.last, right.first);
      }
      right.has_empty_word = right.has_empty_word || node.kind != Kind::plus;
      return right;
    }
    Part left = take();
    if (node.kind == Kind::union_of) {
      return {left.has_empty_word || right.has_empty_word,
              joined(std::move(left.first), std::move(right.first)),
              joined(std::move(left.last), std::move(right.last))};
    }
    let_follow(left.last, right.first);
    return {left.has_empty_word && right.has_empty_word,
            joined(std::move(left.first), left.has_empty_word ? std::move(right.first) : Positions()),
            joined(std::move(right.last), right.has_empty_word ? std::move(left.last) : Positions())};
  }

  const Regex& regex_;
  Budget budget_;
  NfaBuilder result_;
  std::vector<std::span<const Symbol>> symbols_at_;
  std::vector<Part> done_;
};

}  // namespace

Nfa glushkov(const Regex& regex, const Budget& budget) {
  budget.admit_states(regex.size());
  return Glushkov(regex, budget).build();
}

}  // namespace kleenecheck
