// `laws`: lists the laws.
#include <algorithm>
#include <array>

#include "cli/commands/commands.hpp"
#include "cli/output/output.hpp"

namespace kleenecheck::cli {
namespace {

struct FamilyText {
  const char* name;
  const char* heading;
};

FamilyText text_of(Law::Family family) {
  constexpr std::array<FamilyText, 5> texts = {
      {{"definition", "Defining equations"},
       {"identity", "Identities, on the subject's own results"},
       {"programs", "Programs"},
       {"rules", "The built-in methods against the proved rules"},
       {"tuned", "The tuned built-in algorithms against the plain ones"}}};
  return texts.at(static_cast<std::size_t>(family));
}

std::string as_json(std::span<const Law* const> all) {
  detail::Json list = detail::Json::array();
  for (const Law* law : all) {
    list.push_back({{"name", law->name}, {"family", text_of(law->family).name}, {"equation", law->equation}});
  }
  return detail::to_line({{"laws", list}}) + "\n";
}

std::string as_text(std::span<const Law* const> all) {
  std::size_t width = 0;
  for (const Law* law : all) {
    width = std::max(width, law->name.size());
  }
  std::string text;
  std::optional<Law::Family> family;
  for (const Law* law : all) {
    if (family != law->family) {
      text += (family ? "\n" : "") + coloured(Colour::bold, text_of(law->family).heading) + "\n";
      family = law->family;
    }
    text += "  " + padded(law->name, width + 2) + law->equation +
            (law->same_alphabet ? ", over one alphabet\n" : "\n");
  }
  return text;
}

class Laws : public Command {
 public:
  Help help() const override {
    return {"laws", "List the laws with their equations", R"(Examples:
  kleenecheck laws
  kleenecheck laws --define examples/half.laws)"};
  }

  void declare(Arguments& arguments) override { definitions_.declare(arguments); }

  Exit run() override {
    const std::vector<const Law*> all = laws_of(definitions_.read(true));
    print(json ? as_json(all) : as_text(all));
    return Exit::holds;
  }

 private:
  DefinitionFiles definitions_;
};

}  // namespace

std::unique_ptr<Command> laws_command() { return std::make_unique<Laws>(); }

}  // namespace kleenecheck::cli
