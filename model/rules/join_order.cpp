#include <kleenecheck/model/rules/join_order.hpp>

#include <algorithm>

namespace kleenecheck::detail::rules {
namespace {

class Planner {
 public:
  Planner(const Tree& condition, std::vector<const Tree*> open) : open_(std::move(open)) {
    for (const Tree& part :
         condition.form == Form::conjunction ? std::span(condition.parts) : std::span(&condition, 1)) {
      left_.push_back(&part);
    }
  }

  Moves moves() && {
    while (!left_.empty() || !open_.empty()) {
      if (!take_first([&](const Tree& part) { return test(part); }) &&
          !take_first([&](const Tree& part) { return follow(part); })) {
        const auto next = source_of_an_edge();
        moves_.push_back({Move::Does::try_all, *next});
        open_.erase(next);
      }
    }
    return std::move(moves_);
  }

 private:
  std::vector<const Tree*>::iterator find_open(const Tree& term) {
    return std::ranges::find_if(open_, [&](const Tree* variable) {
      return term.form == Form::variable && variable->index == term.index;
    });
  }

  bool is_open(const Tree& term) { return find_open(term) != open_.end(); }

  /// The one that a map is applied to.
  std::vector<const Tree*>::iterator open_label_of(const Tree& condition) {
    const bool has_one = condition.form == Form::reads && !condition.parts[1].parts.empty();
    return has_one ? find_open(condition.parts[1].parts[0]) : open_.end();
  }

  template <typename Use>
  bool take_first(const Use& use) {
    const auto used = std::ranges::find_if(left_, [&](const Tree* part) { return use(*part); });
    if (used == left_.end()) {
      return false;
    }
    left_.erase(used);
    return true;
  }

  bool test(const Tree& condition) {
    const Trees variables = free_variables(condition);
    if (std::ranges::any_of(variables, [&](const Tree& variable) { return is_open(variable); })) {
      return false;
    }
    moves_.push_back({Move::Does::test, &condition});
    return true;
  }

  bool follow(const Tree& condition) {
    const bool is_path =
        (condition.form == Form::edge || is_a_path(condition)) && open_label_of(condition) == open_.end();
    if (condition.form != Form::initial && condition.form != Form::final &&
        !(is_path && !is_open(condition.parts[0])) &&
        !(condition.form == Form::member && !is_open(condition.parts[1]))) {
      return false;
    }
    Move& move = moves_.emplace_back(Move{Move::Does::follow, &condition});
    for (const Tree& term : condition.parts) {
      move.binds.push_back(is_open(term));
      if (move.binds.back()) {
        open_.erase(find_open(term));
      }
    }
    return true;
  }

  /// Or else the first that is open.
  std::vector<const Tree*>::iterator source_of_an_edge() {
    for (const Tree* part : left_) {
      if (part->form == Form::edge || is_a_path(*part)) {
        return is_open(part->parts[0]) ? find_open(part->parts[0]) : open_label_of(*part);
      }
    }
    return open_.begin();
  }

  std::vector<const Tree*> open_;
  std::vector<const Tree*> left_;
  Moves moves_;
};

}  // namespace

Moves plan_moves(const Tree& condition, const std::vector<const Tree*>& open) {
  return Planner(condition, open).moves();
}

}  // namespace kleenecheck::detail::rules
