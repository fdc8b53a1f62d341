// Operations, questions, shapes and laws that are written as text. docs/definitions.md has the notation.
#pragma once

#include <memory>
#include <span>
#include <string>

#include <kleenecheck/model/operations.hpp>
#include <kleenecheck/model/reading.hpp>

namespace kleenecheck {

namespace detail {
struct Registry;
}

/// Immutable. Copies share their storage, and the same definition has the same Op wherever it is read.
class Definitions {
 public:
  /// The built-in operations and the shipped definitions.
  Definitions() = default;

  /// Adds those of a UTF-8 text with LF line ends, which hide any of the same name. `file` is for messages.
  /// Throws InputError, which names the line, the column and the cause.
  Definitions with(std::string text, std::string file = "<definitions>") const;

  /// Null if no operation or question has that name.
  const Operation* find(std::string_view name) const;

  // Not part of the interface.
  explicit Definitions(std::shared_ptr<const detail::Registry> registry) : registry_(std::move(registry)) {}
  const detail::Registry& registry() const;

 private:
  std::shared_ptr<const detail::Registry> registry_;
};

/// Files in any usual encoding, which may use each other's definitions. Throws InputError.
Definitions read_definitions(std::span<const std::string> paths, const Warn& warn = {});

}  // namespace kleenecheck
