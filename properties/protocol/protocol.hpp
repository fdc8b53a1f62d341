// The protocol of docs/subjects.md, and the JSON forms of cases and values, which witnesses and reports share
// with it. Lines are written and read twice over: quickly for the usual ones, and plainly for any that the
// quick reader declines, with an error that names the field.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/json/json.hpp>
#include <kleenecheck/properties/subject.hpp>

namespace kleenecheck::detail {

// The JSON forms of cases and values, which the protocol, witnesses and reports share.

/// The largest automaton in a case or a reply.
inline constexpr Budget value_budget{1'000'000};

Json to_json(const Step& step);
Json to_json(const Value& value);

/// Each class has ranges of its own, so those between two states touch, and may overlap or nest.
Json input_to_json(const Nfa& input);

/// Adds the fields `inputs` and `steps`.
void add_case(Json& object, const Case& added);

/// Reads those two fields, and checks that each operand is an earlier automaton.
Case read_case(const Field& object, const Definitions& definitions = {});

/// Reads what a subject gave as a result of that kind, over that alphabet.
Value read_value(const Field& field, Operation::Result result, const Alphabet& alphabet);

/// Whether a value of `matches` or `find` has one entry for each word of its step. Any other value fits.
bool fits_its_words(const Value& value, const Case& request);

/// Calls `read` on the line's object, and throws InputError if there is none or `read` finds fault with it.
template <typename Read>
auto read_line(const std::string& line, Read read) {
  const nlohmann::json root = nlohmann::json::parse(line, nullptr, false);
  if (!root.is_object()) {
    throw InputError("the line " + quote(line, 120) + " is not a JSON object");
  }
  try {
    return read(Field(root));
  } catch (const FieldError& error) {
    throw InputError(error.what() + (", in the line " + quote(line, 120)));
  }
}

// The lines of the subject protocol.

inline constexpr std::string_view greeting_request = "{\"protocol\": 1}\n";

/// Throws InputError, which quotes the line and names the field.
Capabilities parse_greeting(const std::string& line, const Warn& warn, const Definitions& definitions = {});

/// What `parse_greeting` reads.
Json greeting_of(const Capabilities& capabilities);

/// A line that is no reply to `request` gives a `bad_reply`, which quotes it and names the field.
Reply parse_reply(const std::string& line, const Case& request, std::uint64_t id);

/// Whether the conversation is lost after such a reply.
inline bool needs_restart(Reply::Status status) {
  return status == Reply::Status::crash || status == Reply::Status::timeout ||
         status == Reply::Status::bad_reply;
}

// The protocol's lines, written and read without a tree of JSON values. That tree would cost more than
// generating and judging the case.

/// Appends the line that has `id` and what `add_case` gives.
void append_request(std::string& text, const Case& request, std::uint64_t id);

/// What `parse_reply` gives, for a line that has right values of the usual form. Any other line gives
/// nothing, and is left to `parse_reply`, which can say what is wrong with it.
std::optional<Reply> usual_reply(std::string_view line, const Case& request, std::uint64_t id);

}  // namespace kleenecheck::detail
