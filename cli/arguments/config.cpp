// Reads a command's flags from a TOML file.
#include "cli/arguments/arguments.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <kleenecheck/model/base/base.hpp>

#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

std::string as_argument(const toml::node& node, const std::string& file) {
  if (const auto* text = node.as_string()) {
    return text->get();
  }
  if (const auto* number = node.as_integer()) {
    return std::to_string(number->get());
  }
  if (const auto* number = node.as_floating_point()) {
    return fmt::format("{}", number->get());
  }
  if (const auto* truth = node.as_boolean()) {
    return truth->get() ? "true" : "false";
  }
  throw InputError(file, node.source().begin.line,
                   "expected a string, a number, true or false; a key with a dot or a slash needs quotes");
}

}  // namespace

std::vector<Setting> read_config(const std::string& path) {
  const std::string file = detail::display_name(path);
  const std::string text = detail::read_text(path, warn);
  // toml++ recurses once for each dot of a key.
  constexpr std::size_t most_dots = 10'000;
  for (std::size_t dots = 0, at = text.find('.'); at != std::string::npos; at = text.find('.', at + 1)) {
    if (++dots > most_dots) {
      throw InputError(file, detail::line_at(text, at),
                       "a config file has at most " + detail::counted(most_dots, "dot"));
    }
  }
  toml::table table;
  try {
    table = toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw InputError(file, error.source().begin.line, detail::printable(error.description()));
  }
  std::vector<Setting> settings;
  for (const auto& [key, node] : table) {
    Setting& setting =
        settings.emplace_back(Setting{detail::replaced(key.str(), "_", "-"), {}, key.source().begin.line});
    if (const toml::array* list = node.as_array()) {
      for (const toml::node& element : *list) {
        setting.values.push_back(as_argument(element, file));
      }
    } else if (const toml::table* entries = node.as_table()) {
      for (const auto& [name, value] : *entries) {
        if (!value.is_string() && !value.is_table()) {
          throw InputError(file, value.source().begin.line,
                           fmt::format("each line under [{}] needs a text in quotes; settings go above it",
                                       detail::printable(key.str())));
        }
        setting.values.push_back(std::string(name.str()) + "=" + as_argument(value, file));
      }
    } else {
      setting.values.push_back(as_argument(node, file));
    }
  }
  return settings;
}

}  // namespace kleenecheck::cli
