// Random steps.
#include <algorithm>

#include <kleenecheck/generators/cases/cases.hpp>

namespace kleenecheck::detail {
namespace {

bool is_any(const Operation& /*row*/) { return true; }
bool is_source(const Operation& row) { return row.arity == 0; }
bool takes_several(const Operation& row) { return row.arity > 1; }
bool takes_operands(const Operation& row) { return row.arity > 0; }
bool is_construction(const Operation& row) { return row.arity > 0 && !row.is_question(); }
bool is_rewriting(const Operation& row) { return keeps_language(row) && !row.is_question(); }
bool is_asking(const Operation& row) { return row.is_question(); }
bool changes_language(const Operation& row) { return is_construction(row) && !is_rewriting(row); }
bool is_comparison(const Operation& row) { return row.is_question() && row.arity == 2; }

/// These have less to do if the operand is known to be deterministic.
bool determinizes(const Operation& row) {
  return row.growth == Operation::Growth::exponential && row.result != Operation::Result::pattern;
}

bool makes_a_dfa(const Operation& row) { return determinizes(row) && row.arity == 1 && !row.is_question(); }
bool is_unary_question(const Operation& row) { return row.is_question() && row.arity == 1; }

class Writer {
 public:
  using Filter = bool (*)(const Operation&);

  Writer(Random& random, const Capabilities& capabilities) : random_(random), capabilities_(capabilities) {}

  /// Comes before any step. A library may hold what it has built from a regex or a list in a form of its own.
  void add_operands(std::size_t count, bool may_be_built) {
    count = std::max<std::size_t>(count, forbids_one_value_twice() ? 2 : 1);
    const std::size_t inputs =
        may_be_built && has(is_source) && random_.one_in(5) ? count - random_.between(1, count) : count;
    builder_.emplace(inputs, capabilities_);
    while (automata.size() < inputs) {
      automata.push_back(static_cast<std::uint32_t>(automata.size()));
    }
    while (automata.size() < count) {
      add(draw_op(is_source), 0, 0);
    }
  }

  bool has(Filter wanted) const { return count(wanted) > 0; }

  /// Any operation, if the subject has none of the wanted ones.
  Op draw_op(Filter wanted) {
    const Filter filter = has(wanted) ? wanted : is_any;
    std::size_t skipped = random_.below(count(filter));
    return std::ranges::find_if(
               capabilities_.ops,
               [&](const auto& entry) { return filter(operation(entry.first)) && skipped-- == 0; })
        ->first;
  }

  /// Returns the result, or after a question `left`. Any further operands are drawn.
  std::uint32_t add(Op op, std::uint32_t left, std::uint32_t right) {
    const Operation& row = operation(op);
    Step step{op};
    if (const auto declared = capabilities_.implementations.find(op);
        declared != capabilities_.implementations.end()) {
      step.method = random_.pick(declared->second).method;
    }
    const auto [least, most] = operand_range(step, capabilities_);
    const std::size_t count =
        least == most ? least : random_.between(least, std::clamp<std::size_t>(6, least, most));
    absl::InlinedVector<std::uint32_t, 4> values = {left, right};
    while (values.size() < count) {
      values.push_back(random_.pick(automata));
    }
    set_arguments(step, std::span(values).first(count));
    if (repeats_an_operand(step, capabilities_) && automata.size() >= count) {
      set_arguments(step, std::span(automata).last(count));
    }
    const std::optional<std::uint32_t> prepared = builder_->add(step);
    const std::uint32_t value = prepared ? *prepared : builder_->add_unprepared(step);
    return row.is_question() ? left : automata.emplace_back(value);
  }

  void add_either_way(Op op, std::uint32_t operand, std::uint32_t partner) {
    const bool comes_first = !takes_several(operation(op)) || random_.one_in(2);
    add(op, comes_first ? operand : partner, comes_first ? partner : operand);
  }

  Program build() && {
    Program program = std::move(*builder_).build();
    program.wants_rich_inputs = true;
    return program;
  }

  std::vector<std::uint32_t> automata;

 private:
  bool forbids_one_value_twice() const {
    return std::ranges::any_of(capabilities_.ops, [&](const auto& entry) {
      return !(entry.second.others.empty() && capabilities_.needs.others.empty()) &&
             repeats_an_operand({entry.first}, capabilities_);
    });
  }

  std::size_t count(Filter wanted) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        capabilities_.ops, [&](const auto& entry) { return wanted(operation(entry.first)); }));
  }

  Random& random_;
  const Capabilities& capabilities_;
  std::optional<ProgramBuilder> builder_;
};

/// The setters again, and others that may trust what those have left.
void add_consumers(Writer& writer, Random& random, std::vector<Op> consumers, std::uint32_t carried,
                   std::uint32_t partner) {
  constexpr std::array<Writer::Filter, 3> others = {is_asking, is_rewriting, takes_operands};
  if (makes_a_dfa(operation(consumers[0]))) {
    consumers.push_back(writer.draw_op(random.one_in(2) ? makes_a_dfa : determinizes));
  }
  consumers.push_back(writer.draw_op(random.pick(others)));
  // A step on the result may put the flag right, so none is always the first.
  std::swap(consumers[0], consumers[random.below(consumers.size())]);
  for (const Op consumer : consumers) {
    writer.add_either_way(consumer, carried, partner);
  }
}

}  // namespace

Program draw_any_program(Random& random, const Capabilities& capabilities) {
  Writer writer(random, capabilities);
  writer.add_operands(random.between(1, 3), true);
  // Half of the programs keep to a few operations, so that these meet each other and themselves.
  std::vector<Op> few(random.one_in(2) ? random.between(2, 3) : 0);
  std::generate(few.begin(), few.end(), [&] { return writer.draw_op(is_any); });
  // Mostly the newest value, to make long chains; otherwise one that another step may have had already.
  const auto operand = [&] {
    return random.one_in(2) ? writer.automata.back() : random.pick(writer.automata);
  };
  for (std::size_t length = random.between(2, 6); length > 0; --length) {
    const Op op = few.empty() ? writer.draw_op(is_any) : random.pick(few);
    const std::uint32_t left = operand();
    writer.add(op, left, operand());
  }
  return std::move(writer).build();
}

Program draw_stale_state_program(Random& random, const Capabilities& capabilities) {
  Writer writer(random, capabilities);
  constexpr std::array<Writer::Filter, 8> kinds = {is_rewriting,     is_rewriting,      makes_a_dfa,
                                                   makes_a_dfa,      is_unary_question, is_unary_question,
                                                   changes_language, takes_operands};
  // Questions are cheap, so several are asked at once.
  const Writer::Filter kind = random.pick(kinds);
  std::vector<Op> setters(kind == is_unary_question ? 3 : 1);
  std::generate(setters.begin(), setters.end(), [&] { return writer.draw_op(kind); });
  // Only on equal languages does a wrong "no" show, so a comparison gets the same result from untouched
  // twins.
  const bool compares =
      is_comparison(operation(setters[0])) || (writer.has(is_comparison) && random.one_in(5));
  if (compares && random.one_in(3)) {
    setters = {writer.draw_op(is_comparison)};
  }
  writer.add_operands(compares ? 4 : 2, !compares);
  const std::vector<std::uint32_t> raw = writer.automata;

  // A library may also set its flags when it reads an input.
  std::array flagged = {raw[0], raw[1]};
  for (const Op setter : random.one_in(10) ? std::vector<Op>() : setters) {
    flagged = {writer.add(setter, flagged[0], flagged[1]), writer.add(setter, flagged[1], flagged[0])};
  }
  for (int branch = 0; branch < 3; ++branch) {
    const Op carrier = writer.draw_op(random.one_in(6) ? is_construction : changes_language);
    const std::size_t side = random.below(2);
    const std::uint32_t carried =
        writer.add(carrier, flagged.at(side), random.one_in(8) ? raw[1 - side] : flagged.at(1 - side));
    if (compares) {
      const std::uint32_t equal = writer.add(carrier, raw[2 + side], raw[3 - side]);
      const std::uint32_t other =
          is_rewriting(operation(setters[0])) && random.one_in(2) ? writer.add(setters[0], equal, 0) : equal;
      writer.add_either_way(is_comparison(operation(setters[0])) ? setters[0] : writer.draw_op(is_comparison),
                            carried, other);
    } else {
      add_consumers(writer, random, setters, carried, random.pick(flagged));
    }
  }
  Program program = std::move(writer).build();
  program.has_twin_inputs = compares;
  program.wants_rich_inputs = kind != is_unary_question || random.one_in(2);
  return program;
}

Program draw_sharing_program(Random& random, const Capabilities& capabilities) {
  Writer writer(random, capabilities);
  writer.add_operands(random.between(1, 2), true);
  const std::uint32_t first = writer.automata.front();
  const std::uint32_t second = writer.automata.back();
  const std::uint32_t derived = writer.add(writer.draw_op(is_construction), first, second);
  const std::uint32_t kin =
      random.one_in(4) ? writer.add(writer.draw_op(is_construction), second, first) : first;
  const std::array<std::array<std::uint32_t, 2>, 8> pairs = {{{kin, derived},
                                                              {derived, kin},
                                                              {kin, derived},
                                                              {derived, kin},
                                                              {second, derived},
                                                              {derived, second},
                                                              {derived, derived},
                                                              {first, first}}};
  for (int use = 0; use < 3; ++use) {
    const std::array<std::uint32_t, 2> pair = random.pick(pairs);
    writer.add(writer.draw_op(takes_several), pair[0], pair[1]);
  }
  // Work in place on a value shows in those that it shares states with.
  for (int use = 0; use < 2; ++use) {
    const Op op = writer.draw_op(takes_operands);
    writer.add(op, use == 0 ? derived : random.pick(writer.automata), first);
  }
  return std::move(writer).build();
}

}  // namespace kleenecheck::detail
