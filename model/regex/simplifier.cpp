#include <algorithm>
#include <map>
#include <utility>

#include <kleenecheck/model/regex/nodes.hpp>
#include <kleenecheck/model/regex/simplifier.hpp>

namespace kleenecheck::detail {

Terms::Terms(Alphabet alphabet, const Budget& budget) : alphabet_(std::move(alphabet)), budget_(budget) {
  intern(Kind::symbols, {});
  intern(Kind::sequence, {});
}

Terms::Note Terms::note_for(Kind kind, const List& parts) const {
  if (kind == Kind::symbols) {
    return {parts.size() > 1 ? parts.size() + 1 : 1, false};
  }
  const auto has_empty_word = [&](Term part) { return notes_[part].has_empty_word; };
  Note note{kind == Kind::sequence ? 0 : parts.size(), kind == Kind::either
                                                           ? std::ranges::any_of(parts, has_empty_word)
                                                           : std::ranges::all_of(parts, has_empty_word)};
  note.has_empty_word = note.has_empty_word || kind == Kind::star || kind == Kind::optional;
  for (const Term part : parts) {
    const bool is_grouped =
        this->kind(part) == Kind::either || (this->kind(part) == Kind::sequence && kind >= Kind::star);
    note.length += length(part) + (is_grouped ? 1 : 0);
    note.has_repeat = note.has_repeat || notes_[part].has_repeat;
  }
  if (kind == Kind::star || kind == Kind::plus) {
    note.length += std::exchange(note.has_repeat, true) ? 3U : 0U;
  }
  return note;
}

Term Terms::intern(Kind kind, const List& parts) {
  absl::InlinedVector<std::uint32_t, 16> key = {static_cast<std::uint32_t>(kind)};
  key.insert(key.end(), parts.begin(), parts.end());
  const Term term = table_.intern({key.data(), key.size()});
  if (term == notes_.size()) {
    notes_.push_back(note_for(kind, parts));
  }
  if (length(term) > budget_.states) {
    throw BudgetExceeded("the regex needs more than " + std::to_string(budget_.states) +
                         " symbols and operators");
  }
  budget_.admit_cells(table_.cells() + 8 * table_.size());
  return term;
}

Terms::List Terms::flattened(Term term, Kind as) const {
  return kind(term) == as ? List(parts(term).begin(), parts(term).end()) : List{term};
}

Terms::List Terms::alternatives_of(Term term) const {
  if (kind(term) != Kind::optional) {
    return flattened(term, Kind::either);
  }
  List alternatives = flattened(bare(term), Kind::either);
  alternatives.push_back(empty_word);
  return alternatives;
}

Term Terms::symbols(std::vector<std::uint32_t> members) {
  std::sort(members.begin(), members.end());
  members.erase(std::unique(members.begin(), members.end()), members.end());
  return intern(Kind::symbols, members);
}

Term Terms::plain_sequence(std::span<const Term> factors) {
  return factors.size() == 1 ? factors.front() : intern(Kind::sequence, {factors.begin(), factors.end()});
}

// x*(y x*)* and (x* y)* x* are both (x|y)*.
std::optional<Term> Terms::denested(Term outer, Term inner, bool inner_comes_last) {
  List factors = flattened(bare(outer), Kind::sequence);
  Term& end = inner_comes_last ? factors.back() : factors.front();
  if (kind(inner) != Kind::star || kind(outer) != Kind::star || !is_repeated(end) ||
      bare(end) != bare(inner)) {
    return std::nullopt;
  }
  // x⁺ is x x*, so its x stays.
  const List kept = kind(end) == Kind::plus ? flattened(bare(end), Kind::sequence) : List();
  factors.insert(factors.erase(inner_comes_last ? factors.end() - 1 : factors.begin()), kept.begin(),
                 kept.end());
  return star(plain_either({bare(inner), plain_sequence(factors)}));
}

std::optional<Term> Terms::folded(Term left, Term right) {
  // x* y = y x* = x*, where y holds ε and lies within x*.
  for (const auto& [large, small] : {std::pair(left, right), std::pair(right, left)}) {
    if (is_repeated(large) && notes_[small].has_empty_word && covers(star(large), small)) {
      return large;
    }
  }
  if (const std::optional<Term> term = denested(right, left, true)) {
    return term;
  }
  return denested(left, right, false);
}

bool Terms::fold_last_factors(List& factors) {
  const auto replace_last = [&](std::size_t count, Term term) {
    factors.erase(factors.end() - static_cast<std::ptrdiff_t>(count), factors.end());
    factors.push_back(term);
    return true;
  };
  if (const std::optional<Term> term =
          factors.size() > 1 ? folded(factors.rbegin()[1], factors.back()) : std::nullopt) {
    return replace_last(2, *term);
  }
  // x x* = x* x = x⁺, where x may be several factors.
  constexpr std::size_t most_factors = 12;
  for (std::size_t count = 1; count < std::min(factors.size(), most_factors); ++count) {
    const std::span<const Term> last = std::span(factors).last(count + 1);
    for (const auto& [starred, rest] :
         {std::pair(last.back(), last.first(count)), std::pair(last.front(), last.last(count))}) {
      if (kind(starred) == Kind::star &&
          flattened(bare(starred), Kind::sequence) == List(rest.begin(), rest.end())) {
        return replace_last(count + 1, intern(Kind::plus, {bare(starred)}));
      }
    }
  }
  return false;
}

Term Terms::sequence(const List& factors) {
  List result;
  for (const Term term : factors) {
    if (term == nothing) {
      return nothing;
    }
    for (const Term factor : flattened(term, Kind::sequence)) {
      result.push_back(factor);
      while (fold_last_factors(result)) {
      }
    }
  }
  return plain_sequence(result);
}

Term Terms::star(Term operand) {
  // Under a star, neither ε nor another repeat adds anything, and a sequence of parts that all hold ε may as
  // well be their union.
  List alternatives;
  for (List pending = {operand}; !pending.empty();) {
    const Term term = bare(pending.back());
    pending.pop_back();
    if (kind(term) == Kind::either || (kind(term) == Kind::sequence && notes_[term].has_empty_word)) {
      pending.insert(pending.end(), parts(term).begin(), parts(term).end());
    } else {
      alternatives.push_back(term);
    }
  }
  const Term body = plain_either(alternatives);
  return body == nothing ? empty_word : intern(Kind::star, {body});
}

/// A cheap test for inclusion, which may miss one.
bool Terms::covers(Term larger, Term smaller) const {
  const List allowed = flattened(bare(larger), Kind::either);
  const auto is_allowed = [&](Term term) {
    return std::ranges::any_of(allowed, [&](Term other) {
      return other == term || (kind(other) == Kind::symbols && kind(term) == Kind::symbols &&
                               std::includes(parts(other).begin(), parts(other).end(), parts(term).begin(),
                                             parts(term).end()));
    });
  };
  if (!is_repeated(larger) || (notes_[smaller].has_empty_word && !notes_[larger].has_empty_word)) {
    return false;
  }
  if (bare(smaller) == bare(larger)) {
    return true;
  }
  for (const Term factor : flattened(smaller, Kind::sequence)) {
    const List alternatives = flattened(bare(factor), Kind::either);
    if (!std::ranges::all_of(alternatives, is_allowed)) {
      return false;
    }
  }
  return true;
}

Term Terms::plain_either(const List& alternatives) {
  List members;
  List kept;
  bool wants_empty_word = false;
  for (const Term term : alternatives) {
    for (const Term alternative : alternatives_of(term)) {
      if (kind(alternative) == Kind::symbols) {
        members.insert(members.end(), parts(alternative).begin(), parts(alternative).end());
      } else if (alternative == empty_word) {
        wants_empty_word = true;
      } else {
        kept.push_back(alternative);
      }
    }
  }
  std::sort(kept.begin(), kept.end());
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  if (!members.empty()) {
    kept.insert(kept.begin(), symbols(std::move(members)));
  }
  if (kept.empty()) {
    return wants_empty_word ? empty_word : nothing;
  }
  // x⁺|ε = x*
  const auto plus = std::ranges::find_if(kept, [&](Term term) { return kind(term) == Kind::plus; });
  if (wants_empty_word && plus != kept.end()) {
    *plus = intern(Kind::star, {bare(*plus)});
  }
  const Term whole = kept.size() == 1 ? kept.front() : intern(Kind::either, kept);
  return wants_empty_word && !notes_[whole].has_empty_word ? intern(Kind::optional, {whole}) : whole;
}

// pxs|pys = p(x|y)s. Returns nothing unless the two become one shorter alternative.
std::optional<Term> Terms::factored(Term left, Term right) {
  if (left == right || covers(left, right)) {
    return left;
  }
  if (covers(right, left)) {
    return right;
  }
  const List a = flattened(left, Kind::sequence);
  const List b = flattened(right, Kind::sequence);
  const auto [a_middle, b_middle] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  const auto [a_end, b_end] = std::mismatch(a.rbegin(), std::make_reverse_iterator(a_middle), b.rbegin(),
                                            std::make_reverse_iterator(b_middle));
  if (a_middle == a.begin() && a_end == a.rbegin()) {
    return std::nullopt;
  }
  const Term x = plain_sequence({a_middle, a_end.base()});
  const Term y = plain_sequence({b_middle, b_end.base()});
  const Term whole = sequence(
      {plain_sequence({a.begin(), a_middle}), plain_either({x, y}), plain_sequence({a_end.base(), a.end()})});
  return length(whole) <= length(left) + length(right) + 1 ? std::optional(whole) : std::nullopt;
}

Term Terms::either(Term left, Term right) {
  if (left == nothing || right == nothing) {
    return std::max(left, right);
  }
  // Looking for a partner among all alternatives would be cubic in a long union.
  constexpr std::size_t most_partners = 16;
  List alternatives = alternatives_of(left);
  for (Term added : alternatives_of(right)) {
    for (std::size_t back = 1; back <= std::min(alternatives.size(), most_partners); ++back) {
      const auto partner = alternatives.end() - static_cast<std::ptrdiff_t>(back);
      if (const std::optional<Term> both = factored(*partner, added)) {
        added = *both;
        alternatives.erase(partner);
        back = 0;
      }
    }
    alternatives.push_back(added);
  }
  return plain_either(alternatives);
}

Regex Terms::regex_of(Term term) const {
  // A term's parts have lower ids than itself, so the order of the map puts them first.
  std::map<Term, NodeId> node_of;
  for (List pending = {term}; !pending.empty();) {
    const Term next = pending.back();
    pending.pop_back();
    if (node_of.emplace(next, 0).second && kind(next) != Kind::symbols) {
      pending.insert(pending.end(), parts(next).begin(), parts(next).end());
    }
  }
  using Node = RegexNode::Kind;
  constexpr std::array kinds = {Node::symbols, Node::concat, Node::union_of,
                                Node::star,    Node::plus,   Node::optional};
  RegexNodes nodes{alphabet_};
  for (auto& [next, node] : node_of) {
    const std::span<const Term> inner = parts(next);
    const Node node_kind = kinds.at(static_cast<std::size_t>(kind(next)));
    if (node_kind == Node::symbols) {
      std::vector<Symbol> members(inner.size());
      std::transform(inner.begin(), inner.end(), members.begin(), symbol_at);
      node = nodes.add_symbols(members);
    } else if (inner.size() < 2) {
      node = inner.empty() ? nodes.add(Node::empty_word) : nodes.add(node_kind, node_of.at(inner.front()));
    } else {
      node = node_of.at(inner.front());
      for (const Term part : inner.subspan(1)) {
        node = nodes.add(node_kind, node, node_of.at(part));
      }
    }
  }
  return std::move(nodes).build(node_of.at(term));
}

}  // namespace kleenecheck::detail
