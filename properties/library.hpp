// A C++ library as a subject: two conversions, and its operations by name. One such declaration serves the
// tests of gtest.hpp, a subject behind the protocol, and a libFuzzer target.
#pragma once

#include <tuple>
#include <type_traits>

#include <kleenecheck/model/listing.hpp>
#include <kleenecheck/properties/check.hpp>

namespace kleenecheck {
namespace detail {

/// A Library without its type. An object is an automaton of that type.
struct ErasedLibrary {
  using Object = std::shared_ptr<void>;
  using Result = std::variant<Object, Value>;
  using Apply = std::function<Result(const Step&, std::span<void* const>)>;

  /// What a function takes and gives.
  struct Signature {
    /// Nothing for a vector of them.
    std::optional<std::size_t> operands{};
    /// Their alternatives of Argument.
    std::vector<std::size_t> parameters{};
    Operation::Result result = Operation::Result::automaton;
  };

  void define(const std::string& text, const std::string& file);
  Needs checked(const Needs& needs) const;
  void add(std::string_view name, Implementation implementation, const Signature& signature, Apply apply);
  void promise(std::vector<std::string> shapes);
  void take_operands(std::size_t least, std::size_t most);
  std::unique_ptr<Subject> subject() const;

  Capabilities capabilities;
  std::function<Object(const Nfa&)> to_theirs;
  std::function<Nfa(const void*)> to_ours;
  /// One for each of the implementations.
  std::map<Op, std::vector<Apply>> functions{};
  /// That of the last function, and whether it takes a vector.
  std::optional<std::pair<Op, bool>> latest{};
};

/// Of the step's parameters beside its automata.
Argument argument_at(const Step& step, std::size_t position);

template <typename T>
inline constexpr bool is_argument = std::is_same_v<T, std::size_t> || std::is_same_v<T, Word> ||
                                    std::is_same_v<T, std::string> || std::is_same_v<T, SymbolMap>;

/// What a function gets for a parameter of its own.
template <typename T>
using Supplied =
    std::conditional_t<std::is_arithmetic_v<std::remove_cvref_t<T>>, std::size_t, std::remove_cvref_t<T>>;

}  // namespace detail

/// The library's own objects are kept between the steps, so a changed operand or a stale flag shows. An
/// exception is a failure, but BudgetExceeded skips the case. The members throw std::invalid_argument for an
/// unknown name, and for a function that does not fit its operation.
template <typename Automaton>
class Library {
 public:
  Library(std::string name, std::function<Automaton(const Nfa&)> to_theirs,
          std::function<Nfa(const Automaton&)> to_ours)
      : erased_{{std::move(name)},
                [to_theirs](const Nfa& input) { return std::make_shared<Automaton>(to_theirs(input)); },
                [to_ours](const void* object) { return to_ours(*static_cast<const Automaton*>(object)); }} {}

  /// Adds operations, questions, shapes and laws, as in a file for `--define`. It comes before their use.
  /// Throws InputError.
  Library& define(const std::string& text, const std::string& file = "<definitions>") {
    erased_.define(text, file);
    return *this;
  }

  /// What all inputs must be like.
  Library& needs(const Needs& on_inputs) {
    erased_.capabilities.needs = erased_.checked(on_inputs);
    return *this;
  }

  /// Inputs then have names for their states, awkward ones among them.
  Library& names_its_states() {
    erased_.capabilities.names = true;
    return *this;
  }

  /// `function` takes the operands, or a std::vector of pointers to them. Then, if it likes, it takes the
  /// parameters in their order, as std::size_t, Word, std::string and SymbolMap, and the Step or its
  /// Alphabet. It gives an Automaton, a bool, an Answer, a ShortestWord, a Count, a Pattern or a WordList.
  /// Several functions for one operation are all tested, as its methods "1", "2" and so on.
  template <typename Function>
  Library& op(std::string_view name, Function function, const Needs& on_operands = {}) {
    return method(name, {}, std::move(function), on_operands);
  }

  /// The same, with a name for the method.
  template <typename Function>
  Library& method(std::string_view name, std::string method, Function function,
                  const Needs& on_operands = {}) {
    add(name, {std::move(method), on_operands}, function, parameters_of(function));
    return *this;
  }

  /// The shapes that the last function's result has, in the place of the usual ones.
  Library& promises(std::vector<std::string> shapes) {
    erased_.promise(std::move(shapes));
    return *this;
  }

  /// How many operands the last function takes.
  Library& operands(std::size_t least, std::size_t most) {
    erased_.take_operands(least, most);
    return *this;
  }

  std::unique_ptr<Subject> subject() const { return erased_.subject(); }

 private:
  using A = Automaton;
  using Many = std::vector<Automaton*>;
  using ManyConstant = std::vector<const Automaton*>;

  template <typename... Types>
  struct List {};

  template <typename Result, typename... Types>
  static List<detail::Supplied<Types>...> listed(const std::function<Result(Types...)>& /*function*/) {
    return {};
  }

  /// The usual forms are tried, since a member or a generic lambda does not tell its parameters.
  template <typename Function>
  static auto parameters_of(const Function& function) {
    if constexpr (std::is_invocable_v<Function, A&, A&>) {
      return List<A, A>();
    } else if constexpr (std::is_invocable_v<Function, A&>) {
      return List<A>();
    } else if constexpr (std::is_invocable_v<Function, const Step&>) {
      return List<Step>();
    } else if constexpr (std::is_invocable_v<Function, A&, const Word&>) {
      return List<A, Word>();
    } else if constexpr (std::is_invocable_v<Function, A&, std::size_t>) {
      return List<A, std::size_t>();
    } else if constexpr (std::is_invocable_v<Function, A&, const Alphabet&>) {
      return List<A, Alphabet>();
    } else if constexpr (std::is_invocable_v<Function, A&, const Step&>) {
      return List<A, Step>();
    } else {
      return decltype(listed(std::function(function)))();
    }
  }

  /// Hands out a step's operands and parameters, each in their order.
  struct Supply {
    template <typename T>
    decltype(auto) next() {
      if constexpr (std::is_same_v<T, A>) {
        return *static_cast<A*>(objects[operand++]);
      } else if constexpr (std::is_same_v<T, Step>) {
        return static_cast<const Step&>(step);
      } else if constexpr (std::is_same_v<T, Alphabet>) {
        return static_cast<const Alphabet&>(step.alphabet);
      } else if constexpr (detail::is_argument<T>) {
        return T(std::get<T>(detail::argument_at(step, parameter++)));
      } else {
        static_assert(std::is_same_v<T, Many> || std::is_same_v<T, ManyConstant>,
                      "see Library::op for what a function can take");
        T all;
        for (void* object : objects) {
          all.push_back(static_cast<A*>(object));
        }
        return all;
      }
    }

    const Step& step;
    std::span<void* const> objects;
    std::size_t operand = 0;
    std::size_t parameter = 0;
  };

  template <typename Function, typename... Types>
  void add(std::string_view name, const Implementation& implementation, Function function,
           List<Types...> /*types*/) {
    const auto call = [function](const Step& step, std::span<void* const> objects) {
      [[maybe_unused]] Supply supply{step, objects};
      // The braces make the order of the calls that of the types.
      return std::apply(
          function, std::tuple<decltype(supply.template next<Types>())...>{supply.template next<Types>()...});
    };
    using Result = decltype(call(Step(), {}));
    using Kept = std::conditional_t<std::is_same_v<Result, bool>, Answer, Result>;
    detail::ErasedLibrary::Signature signature;
    if constexpr (!((std::is_same_v<Types, Many> || std::is_same_v<Types, ManyConstant>) || ...)) {
      signature.operands = (std::size_t{std::is_same_v<Types, A>} + ... + 0);
    }
    [[maybe_unused]] const auto note = [&]<typename T>(List<T> /*type*/) {
      if constexpr (detail::is_argument<T> && !std::is_same_v<T, A>) {
        signature.parameters.push_back(Argument(T()).index());
      }
    };
    (note(List<Types>()), ...);
    if constexpr (!std::is_same_v<Result, A>) {
      signature.result = static_cast<Operation::Result>(Value(Kept()).index());
    }
    erased_.add(name, implementation, signature,
                [call](const Step& step, std::span<void* const> objects) -> detail::ErasedLibrary::Result {
                  if constexpr (std::is_same_v<Result, A>) {
                    return detail::ErasedLibrary::Object(std::make_shared<A>(call(step, objects)));
                  } else if constexpr (std::is_same_v<Result, bool>) {
                    return Value(Answer{call(step, objects), std::nullopt});
                  } else {
                    return Value(call(step, objects));
                  }
                });
  }

  detail::ErasedLibrary erased_;
};

/// Speaks the protocol of docs/subjects.md on standard input and output, until the input ends. What the
/// library itself prints goes to standard error. Returns the exit status.
int serve(Subject& subject);

/// Turns a fuzzer's bytes into cases, so that the coverage of the subject's code steers the generators.
class Fuzzer {
 public:
  /// Of `options`, `laws`, `states` and `witnesses` count.
  explicit Fuzzer(std::unique_ptr<Subject> subject,
                  const CheckOptions& options = {.witnesses = ".kleenecheck"});

  /// Judges the case that the bytes stand for. A failure is shrunk and saved, and its account is returned.
  std::optional<std::string> run(std::span<const std::uint8_t> bytes);

  /// The same, but it prints a failure and aborts, as a fuzzer expects.
  int run_or_abort(const std::uint8_t* data, std::size_t size);

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace kleenecheck

/// Defines libFuzzer's entry point for a Library.
#define KLEENECHECK_FUZZ_TARGET(library)                                              \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { \
    static ::kleenecheck::Fuzzer fuzzer((library).subject());                         \
    return fuzzer.run_or_abort(data, size);                                           \
  }
