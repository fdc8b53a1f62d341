// Conditions on lengths and counts. About one word, they are a counter. Between two, the one that is hidden
// is walked in step with the other.
#include <fmt/format.h>

#include <kleenecheck/solver/prove/claims/translator.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/definitions/syntax/syntax.hpp.
namespace kleenecheck::detail::rules {
namespace {

constexpr std::int64_t largest_count = 12;

[[noreturn]] void refuse_arithmetic() {
  throw OutOfReach(
      "a condition on numbers is not about one word, nor about the lengths of two, with small constants");
}

/// A constant, and a multiple of the length of each variable, or of its count of one symbol.
struct Sum {
  std::int64_t constant = 0;
  std::map<std::size_t, std::int64_t> factors{};
  /// For each measure, the symbol that it counts, or else ε.
  Trees counted{};

  void add(const Node& term, std::int64_t times, const Setting& setting, Fresh& fresh) {
    const auto is_constant = [](const Node& part) { return part.kind == Kind::constant; };
    if (std::abs(times) > 1000 || (is_constant(term) && term.value > 1000)) {
      refuse_arithmetic();
    }
    if (is_constant(term)) {
      constant += times * term.value;
    } else if (term.kind == Kind::add || term.kind == Kind::subtract) {
      add(term.parts[0], times, setting, fresh);
      add(term.parts[1], term.kind == Kind::add ? times : -times, setting, fresh);
    } else if (term.kind == Kind::multiply && std::ranges::any_of(term.parts, is_constant)) {
      const std::size_t side = is_constant(term.parts[0]) ? 0 : 1;
      add(term.parts[1 - side], times * term.parts[side].value, setting, fresh);
    } else if (term.kind == Kind::length || term.kind == Kind::count) {
      add_measure(term, times, setting, fresh);
    } else {
      refuse_arithmetic();
    }
  }

  void add_measure(const Node& term, std::int64_t times, const Setting& setting, Fresh& fresh) {
    const Items symbol = term.kind == Kind::count ? items_of(term.parts[1], setting, fresh)
                                                  : Items{{Item::Is::label, 0, false, {Form::epsilon}}};
    if (symbol.size() != 1 || symbol[0].is != Item::Is::label) {
      refuse_arithmetic();
    }
    counted.push_back(symbol[0].term);
    for (const Item& item : items_of(term.parts[0], setting, fresh)) {
      if (item.is != Item::Is::word && (item.is != Item::Is::label || term.kind == Kind::count)) {
        refuse_arithmetic();
      }
      (item.is == Item::Is::word ? factors[item.variable] : constant) += times;
    }
  }
};

/// It counts up to `size - 1`, and then goes back to `again`.
Net counter(std::int64_t size, std::int64_t again, const Tree& counted,
            const std::function<bool(std::int64_t)>& accepts, Fresh& fresh) {
  if (size < 1 || size > largest_count + 2) {
    refuse_arithmetic();
  }
  const bool counts_all = counted.form == Form::epsilon;
  const Tree measure = counts_all ? phrase("|w|") : phrase("count(w, \n)", {counted});
  Net net;
  Trees accepted;
  for (std::int64_t count = 0; count < size; ++count) {
    const Tree says =
        phrase(again == 0 && size > 1 ? fmt::format("\n mod {} = {}", size, count)
                                      : fmt::format("\n {} {}", count == again ? ">=" : "=", count),
               {measure});
    net.kinds.push_back({{}, {{phrase("w")}, {says}}});
    const Tree state = net.state(net.kinds.size() - 1);
    const Tree label = fresh.label("x");
    const Tree next = tree(Form::state, {}, static_cast<std::size_t>(count + 1 < size ? count + 1 : again));
    net.add(Rule::Says::edge, {state, label, next},
            all({is_symbol(label), counts_all ? all({}) : equal(label, counted)}));
    net.add(Rule::Says::edge, {state, label, state},
            counts_all ? any({}) : all({is_symbol(label), no(equal(label, counted))}));
    net.add(Rule::Says::final, {state}, accepts(count) ? all({}) : any({}));
    accepted.insert(accepted.end(), accepts(count) ? 1 : 0, says);
  }
  net.add(Rule::Says::initial, {net.state(0)});
  net.whole = {{phrase("w")}, {any(accepted)}};
  return pruned(std::move(net));
}

bool compares_so(Kind kind, std::int64_t left, std::int64_t right) {
  if (kind == Kind::equal || kind == Kind::unequal) {
    return (left == right) == (kind == Kind::equal);
  }
  return kind == Kind::less ? left < right : left <= right;
}

/// Each variable of the sum has the same factor. With a remainder, that is the comparison's side.
Membership about_one_word(const Node& comparison, const Sum& sum, std::optional<std::size_t> remainder,
                          Fresh& fresh) {
  Node pattern;
  for (const auto& [variable, factor] : sum.factors) {
    pattern.parts.push_back(word_at(variable));
  }
  const std::int64_t factor = sum.factors.empty() ? 0 : sum.factors.begin()->second;
  const std::int64_t modulus = remainder ? comparison.parts[*remainder].parts[1].value : 0;
  const auto accepts = [&](std::int64_t count) {
    std::array<std::int64_t, 2> sides = {0, factor * count + sum.constant};
    if (remainder) {
      sides.at(*remainder) = (sides[1] % modulus + modulus) % modulus;
      sides.at(1 - *remainder) = comparison.parts[1 - *remainder].value;
    }
    return compares_so(comparison.kind, sides[0], sides[1]);
  };
  // From here on, a sum has the same sign.
  std::int64_t last = factor == 0 ? 0 : std::abs(sum.constant / factor) + 1;
  for (; !remainder && last > 0 && accepts(last - 1) == accepts(last); --last) {
  }
  const Tree counted = sum.counted.empty() ? Tree{Form::epsilon} : sum.counted[0];
  return {pattern, remainder ? counter(modulus, 0, counted, accepts, fresh)
                             : counter(last + 1, last, counted, accepts, fresh)};
}

std::string balance_text(const Tie& tie, const std::string& x, const std::string& y, const char* sign,
                         std::int64_t rest) {
  const auto times = [](std::int64_t factor) { return factor == 1 ? "" : std::to_string(factor); };
  const std::int64_t more = rest - tie.offset;
  return fmt::format("{}|{}| {} {}|{}|{}", times(tie.visible), x, sign, times(tie.hidden), y,
                     more == 0 ? "" : fmt::format(" {} {}", more > 0 ? '+' : '-', std::abs(more)));
}

/// Has a copy of the net for each balance, which is the left side of the tie less the right. It reads a
/// symbol of x only when it cannot take a step of y.
class Lockstep {
 public:
  Lockstep(const Net& net, const Tie& tie, bool is_fine)
      : net_(net),
        tie_(tie),
        is_fine_(is_fine),
        least_(std::min<std::int64_t>(tie.offset, 0)),
        most_(std::max(tie.offset, tie.hidden - 1 + tie.visible)) {}

  Net net(const std::string& x, const std::string& y, Fresh& fresh) && {
    const auto meant = [&](Meaning meaning, const char* sign, std::int64_t balance) {
      meaning.pattern = {phrase(x)};
      meaning.conditions.push_back(phrase(balance_text(tie_, x, y, sign, balance)));
      // Such a balance is left for good.
      if (balance < 0 || balance >= tie_.hidden + tie_.visible) {
        meaning.conditions.push_back(phrase((balance < 0 ? y : x) + " = ε"));
      }
      return meaning;
    };
    const char* const sign = std::array{"=", ">=", "<="}.at(static_cast<std::size_t>(tie_.relation));
    for (std::int64_t balance = least_; balance <= most_ + 1; ++balance) {
      for (const Net::Kind& kind : net_.kinds) {
        result_.kinds.push_back({kind.places, balance > most_ ? meant(kind.meaning, sign, 0)
                                                              : meant(kind.meaning, "=", balance)});
      }
    }
    result_.whole = meant(net_.whole, sign, 0);
    if (tie_.relation == Tie::Relation::at_least) {
      result_.kinds.resize(at({}, most_ + 1).index);
      result_.kinds.push_back({{}, result_.whole});
      const Tree label = fresh.label("x");
      result_.add(Rule::Says::edge, {after_y(), label, after_y()}, is_symbol(label));
      result_.add(Rule::Says::final, {after_y()});
    }
    for (std::int64_t balance = least_; balance <= most_; ++balance) {
      std::ranges::for_each(net_.rules, [&](const Rule& rule) { add_rule(rule, balance); });
      add_readings(balance, fresh);
    }
    for (const Rule& rule :
         tie_.relation == Tie::Relation::at_most ? erased(net_).rules : std::vector<Rule>()) {
      if (rule.says != Rule::Says::initial) {
        result_.rules.push_back(shifted(rule, at({}, most_ + 1).index));
      }
    }
    return pruned(std::move(result_));
  }

 private:
  /// Beyond the greatest balance, one of the words has ended and the other goes on.
  Tree at(Tree state, std::int64_t balance) const {
    state.index += static_cast<std::size_t>(balance - least_) * net_.kinds.size();
    return state;
  }

  Tree after_y() const { return at({Form::state}, most_ + 1); }

  void add_rule(const Rule& rule, std::int64_t balance) {
    const Tree source = at(rule.head[0], balance);
    const auto move_to = [&](const Tree& target) {
      result_.add(Rule::Says::edge, {source, {Form::epsilon}, target}, rule.condition);
    };
    if (is_silent(rule)) {
      // Where only a symbol of x leads, the ε-edges can as well be taken before it.
      if (is_fine_ || balance < tie_.hidden || balance + tie_.hidden <= most_ || balance == tie_.offset) {
        move_to(at(rule.head[2], balance));
      }
    } else if (is_reading(rule)) {
      if (balance >= tie_.hidden || (tie_.relation == Tie::Relation::at_most && balance > 0)) {
        move_to(at(rule.head[2], balance >= tie_.hidden ? balance - tie_.hidden : most_ + 1));
      }
    } else if (rule.says == Rule::Says::initial ? balance == tie_.offset
                                                : balance == 0 && tie_.relation == Tie::Relation::equal) {
      result_.add(rule.says, {source}, rule.condition);
    } else if (rule.says == Rule::Says::final && tie_.relation == Tie::Relation::at_least && balance >= 0) {
      move_to(after_y());
    }
  }

  void add_readings(std::int64_t balance, Fresh& fresh) {
    const Tree label = fresh.label("x");
    for (std::size_t kind = 0; kind < net_.kinds.size(); ++kind) {
      const Tree state = net_.state(kind);
      const Tree beyond = at(state, most_ + 1);
      if (balance < tie_.hidden) {
        result_.add(Rule::Says::edge, {at(state, balance), label, at(state, balance + tie_.visible)},
                    is_symbol(label));
      }
      if (tie_.relation == Tie::Relation::at_most && balance <= 0) {
        result_.add(Rule::Says::edge, {at(state, balance), {Form::epsilon}, beyond});
      }
    }
  }

  const Net& net_;
  const Tie& tie_;
  bool is_fine_;
  std::int64_t least_;
  std::int64_t most_;
  Net result_;
};

}  // namespace

Tie Tie::flipped() const {
  const Relation other = relation == Relation::at_least ? Relation::at_most : Relation::at_least;
  return {hidden, visible, -offset, relation == Relation::equal ? relation : other};
}

Measurement measured(const Node& comparison, const Setting& setting, Fresh& fresh) {
  std::optional<std::size_t> remainder;
  for (const std::size_t side : {0U, 1U}) {
    const Node& term = comparison.parts[side];
    const bool is_one =
        term.kind == Kind::modulo && term.parts[1].kind == Kind::constant && term.parts[1].value > 0;
    remainder = is_one && comparison.parts[1 - side].kind == Kind::constant ? side : remainder;
  }
  Sum sum;
  sum.add(remainder ? comparison.parts[*remainder].parts[0] : comparison.parts[1], 1, setting, fresh);
  sum.add(remainder ? constant(0) : comparison.parts[0], -1, setting, fresh);
  std::erase_if(sum.factors, [](const auto& entry) { return entry.second == 0; });
  if (std::ranges::any_of(sum.counted, [&](const Tree& symbol) { return symbol != sum.counted[0]; })) {
    refuse_arithmetic();
  }
  if (std::ranges::all_of(sum.factors,
                          [&](const auto& entry) { return entry.second == sum.factors.begin()->second; })) {
    return {about_one_word(comparison, sum, remainder, fresh)};
  }
  const auto [less, more] =
      std::ranges::minmax_element(sum.factors, {}, [](const auto& entry) { return entry.second; });
  const Tie tie{more->second, -less->second, sum.constant - (comparison.kind == Kind::less ? 1 : 0),
                comparison.kind == Kind::equal ? Tie::Relation::equal : Tie::Relation::at_least};
  if (remainder || sum.factors.size() != 2 || sum.counted[0].form != Form::epsilon ||
      comparison.kind == Kind::unequal || std::min(tie.visible, tie.hidden) < 1 ||
      tie.visible + tie.hidden + std::abs(tie.offset) > largest_count) {
    refuse_arithmetic();
  }
  return {std::nullopt, {more->first, less->first}, tie};
}

Net Translator::tied_to(const Net& net, const Tie& tie, const std::string& x, const std::string& y) {
  return tidy(Lockstep(net, tie, style_.grain == Style::Grain::fine).net(x, y, fresh));
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
