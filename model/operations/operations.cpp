// Looks operations up in the table, and carries steps out.
#include <kleenecheck/model/operations/operations.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <mutex>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck {
namespace {

using detail::Entry;
using Promise = Operation::Promise;

/// An Op is the number of its row. The rows never move, since callers keep references to them.
struct Table {
  static constexpr std::size_t most_rows = 1U << 15U;

  // Kept out of `table`, which every case calls many times.
  [[gnu::noinline]] Table() {
    rows.reserve(most_rows);
    entries.reserve(most_rows);
    for (Entry& entry : detail::builtin_entries()) {
      add(std::move(entry));
    }
    builtin = rows;
    for (Entry& entry : detail::text_entries()) {
      add(std::move(entry));
    }
    named = rows;
    first_entry = entries.data();
  }

  Op add(Entry entry) {
    const std::lock_guard lock(mutex);
    const auto op = static_cast<Op>(rows.size());
    if (entry.operation.op != Op{} && entry.operation.op != op) {
      throw std::logic_error(
          "a new entry goes at the end of the table, so that the others keep their numbers");
    }
    if (rows.size() == most_rows) {
      throw InputError(fmt::format("one program can read at most {} different definitions", most_rows));
    }
    entry.operation.op = op;
    for (Method& method : entry.methods) {
      method.op = op;
    }
    rows.push_back(entries.emplace_back(std::move(entry)).operation);
    return op;
  }

  const Operation* find(std::string_view name) const {
    const auto found = std::ranges::find(named, name, &Operation::name);
    return found == named.end() ? nullptr : &*found;
  }

  std::vector<Operation> rows;
  std::vector<Entry> entries;
  std::span<const Operation> builtin;
  /// With those on text.
  std::span<const Operation> named;
  /// Readers go by these, and so touch nothing that `add` changes.
  const Entry* first_entry = nullptr;
  std::mutex mutex;
};

Table& table() {
  static Table all;
  return all;
}

std::string_view promised(Promise promise) {
  switch (promise) {
    case Promise::deterministic:
      return ", deterministic";
    case Promise::no_epsilon:
      return ", without ε-edges";
    case Promise::complete:
      return ", with no edge missing";
    case Promise::trimmed:
      return ", with no useless state";
    case Promise::minimal:
      return ", a minimal DFA";
    case Promise::no_larger:
      return ", on no more states";
    default:
      break;
  }
  return "";
}

}  // namespace

std::span<const Operation> operations() { return table().builtin; }

std::span<const Operation> detail::text_operations() { return table().named.subspan(table().builtin.size()); }

const Operation& operation(Op op) { return *(table().builtin.data() + static_cast<std::size_t>(op)); }

const Operation* find_operation(std::string_view name) { return table().find(name); }

const Entry& detail::entry_of(Op op) { return table().first_entry[static_cast<std::size_t>(op)]; }

Op detail::add_operation(Entry entry) { return table().add(std::move(entry)); }

std::span<const Method> methods(Op op) { return detail::entry_of(op).methods; }

std::string equation(const Operation& operation) {
  if (const std::string& text = detail::entry_of(operation.op).equation; !text.empty()) {
    return text;
  }
  constexpr std::array<std::string_view, 7> parameters = {"", "n", "n", "w", "", "r", "W"};
  Word parts;
  while (parts.size() < operation.arity) {
    parts.emplace_back(1, static_cast<char>('A' + parts.size()));
  }
  parts.emplace_back(parameters.at(static_cast<std::size_t>(operation.parameter)));
  std::erase(parts, "");
  const std::string use = fmt::format("{}({})", operation.name, fmt::join(parts, ", "));
  return detail::gives_language(operation)
             ? fmt::format("L({}) = {}{}", use, operation.meaning, promised(operation.promise))
             : fmt::format("{} {} {}", use, operation.result == Operation::Result::answer ? "⇔" : "=",
                           operation.meaning);
}

const Method& method_of(const Step& step) {
  for (const Method& method : methods(step.op)) {
    if (step.method.empty() || method.name == step.method) {
      return method;
    }
  }
  Word names;
  for (const Method& method : methods(step.op)) {
    names.emplace_back(method.name);
  }
  throw InputError(fmt::format("{} has no method {}; it has {}", operation(step.op).name,
                               detail::quote(step.method, 40), detail::join(names, ", ")));
}

void detail::set_arguments(Step& step, std::span<const std::uint32_t> values) {
  const bool fits = values.size() <= step.args.size() && values.size() == operation(step.op).arity;
  step.args = {};
  step.many_args.assign(values.begin(), fits ? values.begin() : values.end());
  std::ranges::copy(values.first(fits ? values.size() : 0), step.args.begin());
}

Step detail::step_on(Op op, std::span<const std::uint32_t> values) {
  Step step{op};
  set_arguments(step, values);
  return step;
}

Word detail::symbols_in(const Argument& argument) {
  if (const auto* symbol = std::get_if<std::string>(&argument)) {
    return {*symbol};
  }
  Word symbols = std::holds_alternative<Word>(argument) ? std::get<Word>(argument) : Word();
  if (const auto* map = std::get_if<SymbolMap>(&argument)) {
    for (const auto& [symbol, image] : *map) {
      symbols.push_back(symbol);
      symbols.insert(symbols.end(), image.begin(), image.end());
    }
  }
  return symbols;
}

Alphabet detail::with_symbols(Alphabet alphabet, const Word& symbols) {
  for (const std::string& symbol : symbols) {
    alphabet = alphabet.find(symbol) ? alphabet : alphabet.merged(Alphabet({symbol}));
  }
  return alphabet;
}

Alphabet detail::sigma_of(const Step& step, const Automata& operands) {
  Alphabet sigma = all_symbols(operands, step.alphabet);
  for (const auto& [name, argument] : step.parameters) {
    sigma = with_symbols(sigma, symbols_in(argument));
  }
  return sigma;
}

Operands detail::first_two(const Automata& operands) {
  static const Nfa none;
  return operands.empty() ? Operands{none, none}
                          : Operands{operands[0], operands[operands.size() > 1 ? 1 : 0]};
}

Value detail::carry_out(const Step& step, const Automata& operands, const Budget& budget,
                        const Narrator& narrate) {
  if (entry_of(step.op).is_associative && operands.size() != 2 && !operands.empty()) {
    Nfa result = operands[0];
    for (const Nfa& operand : std::span(operands).subspan(1)) {
      result = std::get<Nfa>(method_of(step).apply({step, {result, operand}, budget, narrate}));
    }
    return result;
  }
  if (operands.size() < operation(step.op).arity) {
    throw std::invalid_argument(fmt::format("{} takes more operands", operation(step.op).name));
  }
  const auto more = std::span(operands).subspan(std::min<std::size_t>(operands.size(), 2));
  return method_of(step).apply({step, first_two(operands), budget, narrate, more});
}

Value perform(const Step& step, Operands operands, const Budget& budget, const Narrator& narrate) {
  return detail::carry_out(step, {operands.left, operands.right}, budget, narrate);
}

Regex detail::regex_of(const std::string& text, const Alphabet& alphabet) try {
  return parse_regex(text, Dialect::re, {Budget{200'000}, alphabet});
} catch (const InputTooLarge&) {
  throw BudgetExceeded("a regex is too large to judge");
}

}  // namespace kleenecheck
