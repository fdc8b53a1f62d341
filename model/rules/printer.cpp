// Writes trees in the notation of a rules file.
#include <fmt/format.h>

#include <array>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/rules/tree.hpp>

// NOLINTBEGIN(misc-no-recursion): see model/rules/tree.hpp.
namespace kleenecheck::detail::rules {
namespace {

class RulePrinter {
 public:
  explicit RulePrinter(const Construction& construction) : construction_(construction) {}

  std::string text(const Tree& root) const {
    if (root.is_about_an_operand()) {
      return fmt::format("{}.{}({})", construction_.operands[root.index].name, name(root.form),
                         list(root.parts, ", "));
    }
    switch (root.form) {
      case Form::variable:
        return root.name;
      case Form::fixed:
        return "'" + construction_.symbols[root.index] + "'";
      case Form::parameter:
        return construction_.parameters[root.index].name +
               (root.parts.empty() ? "" : "(" + text(root.parts[0]) + ")");
      case Form::in_alphabet:
        return text(root.parts[0]) + " in Σ";
      case Form::phrase:
        return phrase(root);
      case Form::set_of:
        return fmt::format("{{{} | {}}}", text(root.parts[0]), text(root.parts[1]));
      case Form::state:
        return construction_.kinds[root.index].name +
               (root.parts.empty() ? "" : "(" + list(root.parts, ", ") + ")");
      case Form::member:
        return list(root.parts, " in ");
      case Form::equal:
        return list(root.parts, " = ");
      case Form::negation:
        return root.parts[0].form == Form::equal ? list(root.parts[0].parts, " != ")
                                                 : "not " + enclosed(root.parts[0]);
      case Form::conjunction:
        return root.parts.empty() ? "true" : list(root.parts, " and ");
      case Form::disjunction:
        return disjunction(root);
      case Form::some:
      case Form::every:
        return fmt::format("{} {}: {}", root.form == Form::some ? "some" : "all",
                           list({root.parts.begin(), root.parts.end() - 1}, ", "), text(root.parts.back()));
      case Form::operation:
        return fmt::format("{}({})", operation(static_cast<Op>(root.index)).name, list(root.parts, ", "));
      case Form::run:
      case Form::entry:
        return run(root);
      case Form::has:
        return "w in " + text(root.parts[0]);
      case Form::reached:
        return "w leads to " + text(root.parts[0]);
      case Form::is_empty_word:
        return "w = eps";
      default:
        return "eps";
    }
  }

 private:
  std::string enclosed(const Tree& root) const {
    const bool is_loose =
        root.is_quantifier() ||
        ((root.form == Form::conjunction || root.form == Form::disjunction) && root.parts.size() > 1);
    return is_loose ? "(" + text(root) + ")" : text(root);
  }

  std::string list(const Trees& parts, std::string_view separator) const {
    std::vector<std::string> texts;
    for (const Tree& part : parts) {
      texts.push_back(enclosed(part));
    }
    return join(texts, separator);
  }

  std::string phrase(const Tree& root) const {
    std::string result;
    auto part = root.parts.begin();
    for (const char character : root.name) {
      result += character == '\n' ? text(*part++) : std::string(1, character);
    }
    return result;
  }

  std::string disjunction(const Tree& root) const {
    if (root.parts.size() > 1 && root.parts[0].form == Form::negation &&
        root.parts[0].parts[0].form != Form::equal) {
      return fmt::format("if {}, then {}", text(root.parts[0].parts[0]),
                         list({root.parts.begin() + 1, root.parts.end()}, " or "));
    }
    return root.parts.empty() ? "false" : list(root.parts, " or ");
  }

  /// Different runs have different texts, since the prover tells languages apart by them.
  std::string run(const Tree& root) const {
    const Tree& start = root.parts[root.is_backward ? 1 : 0];
    const Tree& end = root.parts[root.is_backward ? 0 : 1];
    std::string result = construction_.operands[root.index].name;
    if (start.form == Form::variable) {
      result += fmt::format(".{}({})", root.form == Form::entry && root.is_backward ? "out_of" : "from",
                            start.name);
    }
    if (end.form == Form::variable) {
      result +=
          fmt::format(".{}({})", root.form == Form::entry && !root.is_backward ? "into" : "to", end.name);
    }
    result = end.form == Form::other_states ? "complement(" + result + ")" : result;
    return root.is_backward ? "reverse(" + result + ")" : result;
  }

  const Construction& construction_;
};

}  // namespace

std::string format_tree(const Tree& root, const Construction& construction) {
  return RulePrinter(construction).text(root);
}

std::string_view name(Form form) {
  constexpr std::array names = {"initial", "final", "edge", "closure", "path", "path", "reachable", "live"};
  return names.at(static_cast<std::size_t>(form) - static_cast<std::size_t>(Form::initial));
}

std::string_view name(Promise promise) {
  constexpr std::array names = {"no_epsilon", "deterministic", "complete", "trimmed"};
  return names.at(static_cast<std::size_t>(promise));
}

}  // namespace kleenecheck::detail::rules
// NOLINTEND(misc-no-recursion)
