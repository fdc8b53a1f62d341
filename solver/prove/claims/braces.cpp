// Lines the variables of braces up in time. Each gets a slot. `x y in A` guesses a state g, and gives x the
// run to g and y the run from it. The slots of the pattern are read in its order. A hidden one is walked
// silently beside its neighbour, or in step with the one that its length is tied to.
#include <numeric>

#include <kleenecheck/solver/prove/claims/translator.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/definitions/syntax/syntax.hpp.
namespace kleenecheck::detail::rules {
namespace {

struct Slot {
  Item item;
  bool is_visible = false;
  /// For a hidden word, the slot that it is tied to.
  std::optional<std::size_t> leader{};
  Tie tie{};
};

/// One choice of the kinds at all cuts.
struct Branch {
  /// For each slot, the nets that it must be in.
  std::vector<std::vector<Net>> nets;
  Trees cuts{};
};

class Lineup {
 public:
  Lineup(const Sorted& problem, const Setting& setting, Translator& translator)
      : problem_(problem), setting_(setting), translator_(translator), fresh_(translator.fresh) {
    for (const Item& item : items_of(problem.pattern, setting, fresh_)) {
      if (item.is != Item::Is::label &&
          (item.is != Item::Is::word || slot_of(item.variable) < order_.size())) {
        throw OutOfReach("the pattern has a word twice, an image, or a word of the heading");
      }
      order_.push_back(order_.size());
      slots_.resize(order_.size());
      slots_.back() = {item, true};
    }
    for (const Membership& membership : problem.memberships) {
      add_row(items_of(membership.pattern, setting, fresh_));
    }
    for (const Node& equation :
         problem.blocks ? std::span(problem.blocks->parts).subspan(2) : std::span<const Node>()) {
      groups_.push_back(slot_of(equation.parts[0].index()));
    }
    shown_ = static_cast<std::size_t>(std::ranges::min_element(groups_) - groups_.begin());
    if (std::ranges::count_if(groups_, [&](std::size_t slot) { return slots_[slot].is_visible; }) > 1) {
      throw OutOfReach("the pattern has two rows of blocks");
    }
    use_ties();
    place_hidden_slots();
  }

  Net net() {
    Net result;
    for (const Branch& branch : branches()) {
      result = one_of(result, translator_.tidy(for_any_values(
                                  for_any_values(pruned(net_of(branch)), branch.cuts), problem_.labels)));
    }
    return result;
  }

 private:
  const Variable& variable_of(std::size_t slot) const {
    return setting_.definition.variables[slots_[slot].item.variable];
  }
  std::string name_of(std::size_t slot) const {
    return variable_of(slot).name.empty() ? "w" : variable_of(slot).name;
  }
  bool is_group(std::size_t slot) const { return std::ranges::count(groups_, slot) > 0; }

  std::size_t slot_of(std::size_t variable) {
    if ((problem_.variables & bit_of(variable)) == 0) {
      throw OutOfReach("a variable stands both inside and outside of braces, of blocks or of a negation");
    }
    const auto place = static_cast<std::size_t>(
        std::ranges::find_if(slots_,
                             [&](const Slot& slot) {
                               return slot.item.is == Item::Is::word && slot.item.variable == variable;
                             }) -
        slots_.begin());
    slots_.insert(slots_.end(), place == slots_.size() ? 1 : 0, {{Item::Is::word, variable}});
    return place;
  }

  /// The first visible slot of that label, or else the number of slots.
  std::size_t visible_slot_of(const Tree& label) const {
    return static_cast<std::size_t>(std::ranges::find_if(slots_,
                                                         [&](const Slot& slot) {
                                                           return slot.is_visible &&
                                                                  slot.item.is == Item::Is::label &&
                                                                  slot.item.term == label;
                                                         }) -
                                    slots_.begin());
  }

  /// A symbol may be checked as it is read, or be remembered until its run has got that far.
  void add_row(const Items& items) {
    Row<std::pair<Item, std::size_t>>& row = rows_.emplace_back();
    for (const Item& item : items) {
      std::size_t slot = item.is <= Item::Is::image ? slot_of(item.variable) : visible_slot_of(item.term);
      if (item.is == Item::Is::label && slot < slots_.size() && translator_.chooses(nullptr)) {
        slot = slots_.size();
      }
      slots_.insert(slots_.end(), slot == slots_.size() ? 1 : 0, {item});
      row.emplace_back(item, slot);
    }
    if (items.empty()) {
      row.emplace_back(Item{Item::Is::label, 0, false, {Form::epsilon}}, slots_.size());
      slots_.push_back({row[0].first});
    }
  }

  /// A hidden word that has only one tie left follows the other word of that tie.
  void use_ties() {
    std::vector<Measurement> ties = problem_.ties;
    const auto can_follow = [&](std::size_t variable) {
      const std::size_t slot = slot_of(variable);
      return !slots_[slot].is_visible && std::ranges::count_if(ties, [&](const Measurement& other) {
                                           return std::ranges::count(other.variables, variable) > 0;
                                         }) == 1;
    };
    while (!ties.empty()) {
      const auto next = std::ranges::find_if(
          ties, [&](const Measurement& tie) { return std::ranges::any_of(tie.variables, can_follow); });
      if (next == ties.end() || is_group(slot_of(next->variables[0])) ||
          is_group(slot_of(next->variables[1]))) {
        throw OutOfReach(
            "the lengths of two visible words or of blocks are tied, and the language need not be regular");
      }
      const std::size_t side = can_follow(next->variables[1]) ? 1 : 0;
      const std::size_t leader = slot_of(next->variables.at(1 - side));
      Slot& follower = slots_[slot_of(next->variables.at(side))];
      follower.leader = leader;
      follower.tie = side == 1 ? next->tie : next->tie.flipped();
      ties.erase(next);
    }
  }

  std::size_t position_of(std::size_t slot) const {
    return static_cast<std::size_t>(std::ranges::find(order_, slot) - order_.begin());
  }

  bool is_waiting(std::size_t slot) const {
    return position_of(slot) == order_.size() && !slots_[slot].leader &&
           (!is_group(slot) || slot == groups_[shown_]);
  }

  void place(std::size_t slot, std::size_t position) {
    // A symbol is checked once it has been read, or else it is guessed beforehand.
    const std::size_t read = slots_[slot].item.is == Item::Is::label
                                 ? position_of(visible_slot_of(slots_[slot].item.term))
                                 : order_.size();
    const bool waits = read < order_.size() && read >= position &&
                       !translator_.chooses(setting_.definition.variables.data());
    order_.insert(order_.begin() + static_cast<std::ptrdiff_t>(waits ? read + 1 : position), slot);
  }

  /// Each comes after its neighbour on the left, or else before the one on its right.
  void place_beside_neighbours(const Row<std::pair<Item, std::size_t>>& row) {
    const auto first = std::ranges::find_if(
        row, [&](const auto& entry) { return position_of(entry.second) < order_.size(); });
    std::size_t position = first == row.end() ? 0 : position_of(first->second);
    for (const auto& [item, slot] : row) {
      if (is_waiting(slot)) {
        place(slot, position);
      }
      position = position_of(slot) < order_.size() ? position_of(slot) + 1 : position;
    }
  }

  void place_hidden_slots() {
    std::vector<std::size_t> turns(rows_.size());
    std::iota(turns.begin(), turns.end(), 0);
    std::ranges::stable_sort(turns, std::greater(), [&](std::size_t row) { return rows_[row].size(); });
    std::ranges::for_each(turns, [&](std::size_t row) { place_beside_neighbours(rows_[row]); });
    for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
      order_.insert(order_.begin(), is_waiting(slot) ? 1 : 0, slot);
    }
  }

  /// Gives the item at `place` its part of the net, in each way that the rest can go on.
  void deal(std::size_t row, std::size_t place, const std::optional<Tree>& from, const Branch& branch,
            std::vector<Branch>& found) {
    constexpr std::size_t most_branches = 64;
    const Net& net = problem_.memberships[row].net;
    const auto& [item, slot] = rows_[row][place];
    const bool is_last = place + 1 == rows_[row].size();
    for (std::size_t kind = 0; kind < (is_last ? 1 : net.kinds.size()); ++kind) {
      Branch longer = branch;
      const std::optional<Tree> to =
          is_last ? std::nullopt : std::optional(translator_.cut(net, kind, longer.cuts));
      Net part = between(net, from, to, fresh_);
      if (part.kinds.empty()) {
        continue;
      }
      part = item.is == Item::Is::image ? preimage_of(part, item.term.index, fresh_) : part;
      longer.nets[slot].push_back(item.is_mirrored ? reversed(part, fresh_) : part);
      if (!is_last) {
        deal(row, place + 1, to, longer, found);
      } else if (found.emplace_back(std::move(longer)); found.size() > most_branches) {
        throw OutOfReach("the claim has too many cases");
      }
    }
  }

  std::vector<Branch> branches() {
    std::vector<Branch> found = {{std::vector<std::vector<Net>>(slots_.size())}};
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (const Branch& branch : std::exchange(found, {})) {
        deal(row, 0, std::nullopt, branch, found);
      }
    }
    return found;
  }

  std::optional<Net> in_all(const std::vector<Net>& nets) {
    std::optional<Net> result;
    for (const Net& net : nets) {
      result = result ? pruned(paired(*result, net, false, fresh_)) : net;
    }
    return result;
  }

  Net all_words_for(std::size_t slot) {
    Word extra = variable_of(slot).extra;
    extra.insert(extra.end(), setting_.extra.begin(), setting_.extra.end());
    return named(net_of_symbols(translator_.terms_of(extra), true, fresh_), name_of(slot));
  }

  Net net_of_word(std::size_t slot, const Branch& branch) {
    const bool is_backward =
        slots_[slot].leader ? translator_.chooses(&variable_of(slot)) : slots_[slot].item.is_mirrored;
    std::vector<Net> nets;
    for (const Net& net : branch.nets[slot]) {
      nets.push_back(named(is_backward ? reversed(net, fresh_) : net, name_of(slot)));
    }
    if (nets.empty() || !fresh_.construction().symbols.empty()) {
      Net& all_words = nets.emplace_back(all_words_for(slot));
      if (nets.size() > 1) {
        all_words.whole = all_words.kinds[0].meaning = {};
      }
    }
    for (std::size_t other = 0; other < slots_.size(); ++other) {
      if (slots_[other].leader == slot) {
        nets.push_back(translator_.tied_to(net_of_word(other, branch), slots_[other].tie, name_of(slot),
                                           name_of(other)));
      }
    }
    return in_all(nets).value_or(Net());
  }

  /// With ε for its label, that is the empty word.
  Net net_of_symbol(const Tree& label, const std::vector<Net>& nets) {
    Net result = label.form == Form::epsilon ? only_the_empty_word() : net_of_label(label);
    for (Net net : nets) {
      const auto says = [](const Meaning& own, const Meaning& of_net) {
        Meaning both = own;
        both.conditions.push_back(
            phrase("\n in \n", {own.pattern.empty() ? phrase("ε") : own.pattern[0], language_of(of_net)}));
        return both;
      };
      Net both = paired(result, net, false, fresh_);
      for (std::size_t kind = 0; kind < both.kinds.size(); ++kind) {
        // The pair has its own variables for the places of `net`.
        const Net::Kind& left = result.kinds[kind / net.kinds.size()];
        const Trees& conditions = both.kinds[kind].meaning.conditions;
        const Meaning right{net.kinds[kind % net.kinds.size()].meaning.pattern,
                            {conditions.begin() + std::ssize(left.meaning.conditions), conditions.end()}};
        both.kinds[kind].meaning = says(left.meaning, right);
      }
      both.whole = says(result.whole, net.whole);
      result = pruned(std::move(both));
    }
    return result;
  }

  Net net_of_blocks(const Branch& branch) {
    std::vector<std::optional<Net>> nets;
    for (const std::size_t slot : groups_) {
      std::vector<Net> own = branch.nets[slot];
      std::ranges::transform(own, own.begin(), [](const Net& net) { return named(net, "w"); });
      nets.push_back(in_all(own));
    }
    const Net net = translator_.blocks(problem_.blocks.value_or(Node()), nets, shown_, setting_);
    const bool is_alone = order_.size() == 1 && !slots_[order_[0]].item.is_mirrored;
    return is_alone ? net
                    : named(slots_[groups_[shown_]].item.is_mirrored ? reversed(net, fresh_) : net, "w");
  }

  /// How many slots of the order come before it. That is all that have one of its unknowns.
  std::size_t time_of(const Tree& condition) const {
    std::size_t time = 0;
    for (const Tree* part : nodes_in(condition)) {
      for (std::size_t position = 0; part->form == Form::unknown && position < order_.size(); ++position) {
        time = slots_[order_[position]].item.term == *part ? std::max(time, position + 1) : time;
      }
    }
    return time;
  }

  void add_conditions(std::optional<Net>& row, std::size_t time) const {
    Trees seen;
    for (const Tree& condition : problem_.conditions) {
      if (time_of(condition) == time && std::ranges::count(seen, condition) == 0) {
        const bool is_plain =
            condition.form == Form::negation && condition.parts[0].parts.back().form == Form::epsilon;
        row = provided(row.value_or(only_the_empty_word()), seen.emplace_back(condition),
                       {{}, {is_plain ? tree(Form::in_alphabet, {condition.parts[0].parts[0]}) : condition}});
      }
    }
  }

  void add_slot(std::optional<Net>& row, std::size_t slot, const Branch& branch) {
    const Item& item = slots_[slot].item;
    if (item.is == Item::Is::given) {
      const Net& part = branch.nets[slot][0];
      row = provided(row.value_or(only_the_empty_word()), has_given_word(part, item.term, fresh_),
                     {{}, {phrase("\n in \n", {item.term, language_of(part.whole)})}});
      return;
    }
    Net net = item.is == Item::Is::label
                  ? net_of_symbol(item.term, branch.nets[slot])
                  : (is_group(slot) ? net_of_blocks(branch) : net_of_word(slot, branch));
    net = slots_[slot].is_visible ? net : erased(net);
    row = row ? in_a_row(*row, net, fresh_) : net;
  }

  Net net_of(const Branch& branch) {
    std::optional<Net> row;
    add_conditions(row, 0);
    for (std::size_t position = 0; position < order_.size(); ++position) {
      add_slot(row, order_[position], branch);
      add_conditions(row, position + 1);
    }
    return row.value_or(only_the_empty_word());
  }

  const Sorted& problem_;
  const Setting& setting_;
  Translator& translator_;
  Fresh& fresh_;
  /// Those of the pattern come first.
  std::vector<Slot> slots_;
  /// The slots that take their own time.
  std::vector<std::size_t> order_;
  /// For each membership, its items and their slots.
  Matrix<std::pair<Item, std::size_t>> rows_;
  /// The slots of the groups, and which of them stands for the blocks.
  std::vector<std::size_t> groups_;
  std::size_t shown_ = 0;
};

}  // namespace

Net Translator::lined_up(const Sorted& problem, const Setting& setting) {
  return Lineup(problem, setting, *this).net();
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
