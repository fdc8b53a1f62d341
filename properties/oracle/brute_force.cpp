#include <kleenecheck/properties/oracle/brute_force.hpp>

#include <bit>

// NOLINTBEGIN(misc-no-recursion): see model/definitions/syntax/syntax.hpp.
namespace kleenecheck::detail::oracle {

namespace {

std::size_t first_in(Mask variables) { return static_cast<std::size_t>(std::countr_zero(variables)); }

/// The most symbols that a pattern of single symbols has.
std::size_t longest_of(const Node& pattern, const Definition& definition) {
  const std::vector<Node> items = flattened(pattern, Kind::sequence);
  const auto is_one = [&](const Node& item) {
    return item.kind == Kind::symbol || (item.is_word() && definition.variables[item.index()].is_symbol);
  };
  return std::ranges::all_of(items, is_one) ? items.size() : SIZE_MAX / 2;
}

}  // namespace

bool BruteForce::with(std::size_t variable, Argument value, Next next) {
  search_.charge(1);
  const Mask was_known = std::exchange(known_, known_ | bit_of(variable));
  std::swap(values_[variable], value);
  const bool holds = next();
  std::swap(values_[variable], value);
  known_ = was_known;
  return holds;
}

// Cuts the rest of the word among the items, each of which is known or a variable.
bool BruteForce::match(std::span<const Node> items, const Word& word, std::size_t place, Next next) {
  if (items.empty()) {
    return place == word.size() && next();
  }
  const Node& item = items[0];
  if (open_in(item) == 0) {
    const std::optional<Word> known = spell(item);
    return known && place + known->size() <= word.size() &&
           part(word, place, place + known->size()) == *known &&
           match(items.subspan(1), word, place + known->size(), next);
  }
  const Alphabet range = range_of(item.index());
  for (std::size_t end = place; end <= word.size() && (end == place || range.find(word[end - 1])); ++end) {
    const Word piece = part(word, place, end);
    if ((items.size() > 1 || end == word.size()) &&
        with(item.index(), item.kind == Kind::word ? piece : Word(piece.rbegin(), piece.rend()),
             [&] { return match(items.subspan(1), word, end, next); })) {
      return true;
    }
  }
  return false;
}

// A large operand needs long values. So beyond the bound, if the variable is the first unknown of a pattern
// in an operand, it gets a word to each state there, and where lengths matter one of each length.
bool BruteForce::try_paths(std::size_t variable, const Conjuncts& conjuncts, Next next) {
  const auto is_guide = [&](const Node* atom) {
    return atom->kind == Kind::member && atom->parts[1].kind == Kind::operand &&
           (open_in(*atom) & bit_of(variable)) != 0;
  };
  const auto guide = std::ranges::find_if(conjuncts, is_guide);
  const Nfa* automaton =
      guide == conjuncts.end() ? nullptr : languages_.at((*guide)->parts[1].index()).automaton;
  if (automaton == nullptr) {
    return false;
  }
  std::vector<Node> before = flattened((*guide)->parts[0], Kind::sequence);
  before.erase(std::ranges::find_if(before, [&](const Node& item) { return open_in(item) != 0; }),
               before.end());
  const bool has_lengths = std::ranges::any_of(nodes_of(definition_.body),
                                               [](const Node* part) { return part->kind == Kind::length; });
  std::set<std::pair<State, std::size_t>> seen;
  std::vector<std::pair<Word, States>> paths = {
      {{}, reached(*automaton, spell(node(Kind::sequence, before)).value_or(Word()))}};
  for (std::size_t place = 0; place < paths.size(); ++place) {
    const auto [word, states] = std::move(paths[place]);
    if (word.size() > search_.bound && with(variable, word, next)) {
      return true;
    }
    for (const std::string& symbol : word.size() < automaton->state_count() + search_.word.size()
                                         ? automaton->alphabet().names()
                                         : std::span<const std::string>()) {
      search_.charge(1 + states.size());
      const std::size_t so_far = seen.size();
      const States targets = after(*automaton, states, {&symbol, 1});
      std::ranges::for_each(
          targets, [&, length = word.size()](State state) { seen.emplace(state, has_lengths ? length : 0); });
      if (seen.size() > so_far) {
        paths.emplace_back(word + Word{symbol}, targets);
      }
    }
  }
  return false;
}

bool BruteForce::try_values(std::size_t variable, const Conjuncts& conjuncts, Next next) {
  const Variable& named = definition_.variables[variable];
  if (named.is_symbol) {
    return std::ranges::any_of(sigma_.names(),
                               [&](const std::string& symbol) { return with(variable, Word{symbol}, next); });
  }
  if (named.is_word()) {
    return search_.some_word(range_of(variable), [&](const Word& word) {
      return with(variable, word, next);
    }) || try_paths(variable, conjuncts, next);
  }
  for (std::size_t number = 0; number <= 2 * (search_.bound + search_.word.size()); ++number) {
    if (with(variable, number, next)) {
      return true;
    }
  }
  search_.is_cut = true;
  return false;
}

// Tests what is known, and then gives more variables their values: by an equation if it can.
bool BruteForce::solve(Conjuncts conjuncts, Next next) {
  for (auto atom = conjuncts.begin(); atom != conjuncts.end();) {
    if (open_in(**atom) == 0 && !holds(**atom)) {
      return false;
    }
    atom = open_in(**atom) == 0 ? conjuncts.erase(atom) : atom + 1;
  }
  if (conjuncts.empty()) {
    return next();
  }
  const auto go_on = [&] { return solve(conjuncts, next); };
  for (const Node* atom : conjuncts) {
    for (std::size_t side = 0; atom->kind == Kind::same && side < 2; ++side) {
      const std::vector<Node> items = flattened(atom->parts[side], Kind::sequence);
      if (open_in(atom->parts[1 - side]) == 0 && std::ranges::all_of(items, [&](const Node& item) {
            return item.is_word() || open_in(item) == 0;
          })) {
        const std::optional<Word> word = spell(atom->parts[1 - side]);
        return word && match(items, *word, 0, go_on);
      }
    }
  }
  const auto member = std::ranges::find_if(conjuncts, [&](const Node* atom) {
    return atom->kind == Kind::member && open_in(atom->parts[0]) != 0;
  });
  const std::vector<Node> items =
      member == conjuncts.end() ? std::vector{*conjuncts[0]} : flattened((*member)->parts[0], Kind::sequence);
  const Node& first = *std::ranges::find_if(items, [&](const Node& item) { return open_in(item) != 0; });
  return try_values(first_in(open_in(first)), conjuncts, go_on);
}

void BruteForce::note_variables(const Node& some, const Conjuncts& conjuncts) {
  variables.clear();
  for (const Node& bound : some.parts[0].parts) {
    const std::string& name = definition_.variables[bound.index()].name;
    if (!name.empty() && open_in(bound) == 0) {
      const Argument& value = values_[bound.index()];
      variables[name] =
          bound.is_word() ? Variables::mapped_type(symbols_in(value)) : std::get<std::size_t>(value);
    }
  }
  for (const Node* atom : std::span(conjuncts).first(blocks_.empty() ? 0 : conjuncts.size())) {
    for (const Node& bound : atom->kind == Kind::blocks ? atom->parts[0].parts : std::vector<Node>()) {
      std::vector<Word> words;
      std::ranges::transform(blocks_, std::back_inserter(words),
                             [&](const auto& block) { return symbols_in(block[bound.index()]); });
      variables[definition_.variables[bound.index()].name] = words;
    }
  }
}

bool BruteForce::some_values(const Node& some) {
  Conjuncts conjuncts;
  for (Conjuncts open = {&some.parts[1]}; !open.empty();) {
    const Node* next = open.back();
    open.pop_back();
    if (next->kind == Kind::all) {
      std::for_each(next->parts.rbegin(), next->parts.rend(),
                    [&](const Node& part) { open.push_back(&part); });
    } else {
      conjuncts.push_back(next);
    }
  }
  std::stable_partition(conjuncts.begin(), conjuncts.end(), [](const Node* atom) {
    return atom->kind != Kind::blocks && atom->kind != Kind::member;
  });
  const auto note_values = [&] {
    if (depth_ == 1) {
      note_variables(some, conjuncts);
    }
    return true;
  };
  ++depth_;
  const bool holds = solve(conjuncts, note_values);
  --depth_;
  return holds;
}

// Whether one block gives each of the patterns its piece.
bool BruteForce::is_block(const Node& blocks, const std::vector<Word>& pieces, Next next) {
  const std::vector<Argument> wholes = values_;
  Conjuncts conjuncts;
  for (std::size_t group = 0; group < pieces.size(); ++group) {
    values_[conjuncts.emplace_back(&blocks.parts[2 + group])->parts[0].index()] = pieces[group];
  }
  conjuncts.push_back(&blocks.parts[1]);
  ++depth_;
  const bool holds = solve(conjuncts, next);
  --depth_;
  values_ = wholes;
  return holds;
}

// A search over how far each of the words has been read.
bool BruteForce::has_blocks(const Node& blocks) {
  using Places = std::vector<std::size_t>;
  std::vector<Word> words;
  Places ends;
  for (const Node& equation : std::span(blocks.parts).subspan(2)) {
    ends.push_back(words.emplace_back(symbols_in(values_[equation.parts[0].index()])).size());
  }
  std::map<Places, std::vector<std::vector<Argument>>> blocks_to = {{Places(words.size()), {}}};
  for (std::vector<Places> open = {Places(words.size())}; !open.empty() && !blocks_to.contains(ends);
       open.erase(open.begin())) {
    const Places from = open.front();
    for (Places to = from; !to.empty();) {
      std::vector<Word> pieces;
      std::ranges::transform(words, std::back_inserter(pieces), [&](const Word& word) {
        return part(word, from[pieces.size()], to[pieces.size()]);
      });
      const auto note_block = [&] {
        (blocks_to[to] = blocks_to.at(from)).push_back(values_);
        return true;
      };
      search_.charge(1);
      open.insert(open.end(), !blocks_to.contains(to) && is_block(blocks, pieces, note_block) ? 1 : 0, to);
      std::size_t digit = 0;
      for (; digit < to.size() &&
             to[digit] == std::min(ends[digit],
                                   from[digit] + longest_of(blocks.parts[2 + digit].parts[1], definition_));
           ++digit) {
        to[digit] = from[digit];
      }
      if (digit == to.size()) {
        break;
      }
      ++to[digit];
    }
  }
  blocks_ = depth_ == 1 && blocks_to.contains(ends) ? blocks_to.at(ends) : blocks_;
  return blocks_to.contains(ends);
}

Reading read_definition(const Step& step, const Automata& operands, const Word& word, std::size_t work) {
  const Definition& definition = *definition_of(step.op);
  std::optional<Reading> last;
  Search search{.work = work, .word = word};
  try {
    for (; search.bound <= 12 + word.size() && !(last && last->is_certain); ++search.bound) {
      search.is_cut = false;
      BruteForce reading(definition, search, sigma_of(step, operands));
      reading.bind(step, operands);
      const bool holds = definition.sort == Definition::Sort::operation ? reading.has(word) : reading.holds();
      const bool is_found = holds && definition.sort == Definition::Sort::operation && !definition.negates;
      const bool shows_values =
          definition.body.kind == Kind::builder ? holds : definition.sort != Definition::Sort::operation;
      last = {holds, !search.is_cut || is_found, shows_values ? reading.variables : Variables()};
    }
  } catch (const BudgetExceeded&) {
    if (!last) {
      throw;
    }
  }
  return *last;
}

}  // namespace kleenecheck::detail::oracle
// NOLINTEND(misc-no-recursion)
