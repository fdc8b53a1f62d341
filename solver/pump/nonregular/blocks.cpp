// Families of words as blocks with exponents.
#include <algorithm>

#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

// NOLINTBEGIN(misc-no-recursion): see description.hpp.
namespace kleenecheck::detail {
namespace {

Node with_numbers(const Node& term, const std::vector<Node>& numbers) {
  if (term.kind == Kind::number) {
    return numbers[term.index()];
  }
  Node result{term.kind, term.value};
  for (const Node& part : term.parts) {
    result.parts.push_back(with_numbers(part, numbers));
  }
  return result;
}

/// Multiplied out, if it looks like a polynomial.
Node tidied(const Node& term) {
  std::vector<std::int64_t> values;
  for (std::int64_t p = 1; p <= 12; ++p) {
    const std::optional<std::int64_t> value = value_of(term, Values::at({p}));
    if (!value) {
      return term;
    }
    values.push_back(*value);
  }
  return fitted(values, 1, number_at(0)).value_or(term);
}

bool append_blocks(const Node& pattern, const std::vector<Node>& numbers, Family& family) {
  if (pattern.kind != Kind::repeat) {
    if (pattern.kind == Kind::symbol) {
      family.push_back({*fixed_word(pattern), constant(1)});
    }
    return std::ranges::all_of(pattern.parts,
                               [&](const Node& part) { return append_blocks(part, numbers, family); });
  }
  const Node times = tidied(with_numbers(pattern.parts[1], numbers));
  Family base;
  if (!append_blocks(pattern.parts[0], numbers, base)) {
    return false;
  }
  Node word;
  for (const Block& block : base) {
    word.parts.push_back(node(Kind::repeat, {literal(block.base), block.exponent}));
  }
  if (const std::optional<Letters> letters = fixed_word(word)) {
    base = {{*letters, constant(1)}};
  }
  if (base.size() == 1) {
    if (!base[0].base.empty() && times != constant(0)) {
      family.push_back({base[0].base, tidied(node(Kind::multiply, {base[0].exponent, times}))});
    }
    return true;
  }
  constexpr std::int64_t most_copies = 5;
  for (std::int64_t copy = 0; copy < std::min(times.value, most_copies); ++copy) {
    family.insert(family.end(), base.begin(), base.end());
  }
  return times.kind == Kind::constant && times.value <= most_copies;
}

}  // namespace

std::optional<Family> blocks_of(const Node& pattern, const std::vector<Node>& numbers) {
  constexpr std::size_t most_blocks = 60;
  Family family;
  if (!append_blocks(pattern, numbers, family) || family.size() > most_blocks) {
    return std::nullopt;
  }
  for (const Block& block : family) {
    for (const Node* part : nodes_of(block.exponent)) {
      if (part->kind == Kind::length || part->kind == Kind::count) {
        return std::nullopt;
      }
    }
  }
  return family;
}

Family joined_blocks(const Family& family) {
  Family result;
  for (const Block& block : family) {
    if (!result.empty() && result.back().base == block.base && (result.back().grows() || block.grows())) {
      result.back().exponent = tidied(node(Kind::add, {result.back().exponent, block.exponent}));
    } else {
      result.push_back(block);
    }
  }
  return result;
}

Family at_double_speed(Family family) {
  for (Block& block : family) {
    block.exponent =
        tidied(with_numbers(block.exponent, {node(Kind::multiply, {constant(2), number_at(0)})}));
  }
  return family;
}

std::string format_family(const Family& family, const Alphabet& alphabet, const std::string& parameter) {
  std::string result;
  bool was_plain = false;
  for (const Block& block : family) {
    const bool is_plain = block.exponent == constant(1);
    const bool needs_parentheses = !is_plain && block.base.size() > 1;
    result.append(result.empty() || (is_plain && was_plain) ? "" : " ").append(needs_parentheses ? "(" : "");
    for (const char letter : block.base) {
      result += alphabet.name(static_cast<Symbol>(letter));
    }
    if (!is_plain) {
      result.append(needs_parentheses ? ")^" : "^").append(format_exponent(block.exponent, {parameter}));
    }
    was_plain = is_plain;
  }
  return result.empty() ? "ε" : result;
}

std::vector<Family> families_from(const Letters& word) {
  Family runs;
  for (std::size_t at = 0; at < word.size();) {
    const std::size_t end = std::min(word.find_first_not_of(word[at], at), word.size());
    runs.push_back({{word[at]}, constant(static_cast<std::int64_t>(end - at))});
    at = end;
  }
  constexpr std::size_t most_runs = 6;
  std::vector<Family> result;
  for (std::size_t growing = 1; runs.size() <= most_runs && growing < (1U << runs.size()); ++growing) {
    Family& family = result.emplace_back(runs);
    for (std::size_t run = 0; run < runs.size(); ++run) {
      if ((growing >> run & 1U) != 0) {
        family[run].exponent = node(Kind::add, {number_at(0), runs[run].exponent});
      }
    }
  }
  return result;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
