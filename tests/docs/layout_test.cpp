// Holds the sources to the tree in docs/architecture.md. A folder includes only those that the tree lists
// before it.
#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <regex>

#include <kleenecheck/model/base/base.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {
namespace {

using Sources = std::map<std::string, std::string>;

const Word layers = {"model", "generators", "properties", "solver", "cli"};

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/')); }
std::string header_of(const std::string& folder) {
  return folder + folder.substr(folder.rfind('/')) + ".hpp";
}
bool is_layer(const std::string& folder) { return folder.find('/') == std::string::npos; }

/// In the tree, a line starts with a layer or is indented, and the names of folders end in a slash.
Word folders_in_order() {
  const std::string page = contents_of(source("docs/architecture.md"));
  const std::size_t start = page.find("model/", page.find("```"));
  Word folders;
  std::string layer;
  for (const std::string& word : detail::split(page.substr(start, page.find("```", start) - start), " \n")) {
    const std::string name = word.substr(0, word.size() - 1);
    if (word.ends_with('/')) {
      layer = std::ranges::count(layers, name) > 0 ? name : layer;
      folders.push_back(name == layer ? name : detail::join(Word{layer, name}, "/"));
    }
  }
  return folders;
}

Sources sources_below(const std::string& root) {
  Sources sources;
  for (const std::string& layer : layers) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source(root + layer))) {
      const std::string path = entry.path().lexically_relative(source(root));
      if ((path.ends_with(".cpp") || path.ends_with(".hpp")) && folder_of(path) != "cli/templates") {
        sources[path] = contents_of(entry.path());
      }
    }
  }
  return sources;
}

/// Empty if `path` may include `header`.
std::string objection_to(const std::string& path, const std::string& header, const Word& order) {
  const std::string from = folder_of(path);
  const std::string to = folder_of(header);
  const auto is_apart = [&](const char* folder, const Word& others) {
    return from == folder && std::ranges::count(others, header) > 0;
  };
  if (is_apart("properties/judge", {"model/constructions.hpp", "model/constructions/constructions.hpp",
                                    "properties/oracle/oracle.hpp"}) ||
      is_apart("properties/oracle", {"model/constructions.hpp", "model/constructions/constructions.hpp"})) {
    return "which it is there to check";
  }
  if (is_layer(from) && path.ends_with(".hpp") && !is_layer(to)) {
    return "which is not installed";
  }
  // A source that lies beside its public header may use all of its layer.
  const bool is_in_its_layer = is_layer(from) && to.starts_with(from + "/");
  if (!is_in_its_layer && std::ranges::find(order, to) > std::ranges::find(order, from)) {
    return "which comes later in the tree";
  }
  return to == from || is_layer(to) || header == header_of(to) ? "" : "and not that folder's header";
}

Word objections(const Sources& sources, const Word& order) {
  static const std::regex include(R"re(#include (?:<kleenecheck/([^>]*)>|"([^"]*pp)"))re");
  Word found;
  for (const auto& [path, text] : sources) {
    const std::string folder = folder_of(path);
    if (std::ranges::count(order, folder) == 0 ||
        !(is_layer(folder) || sources.contains(header_of(folder)))) {
      found.push_back(path + ": its folder needs a place in the tree, and a header of its name");
    }
    const std::string own_header = path.substr(0, path.size() - 3) + "hpp";
    if (!text.starts_with("// ") && (own_header == path || !sources.contains(own_header))) {
      found.push_back(path + ": does not open with what it is for");
    }
    for (std::sregex_iterator match(text.begin(), text.end(), include), end; match != end; ++match) {
      const std::string header = match->str(1) + match->str(2);
      if (const std::string objection = objection_to(path, header, order); !objection.empty()) {
        found.push_back(detail::join(Word{path + ": includes", header + ",", objection}, " "));
      }
    }
  }
  return found;
}

TEST(Layout, IsThatOfTheTree) {
  const Word order = folders_in_order();
  EXPECT_THAT(objections(sources_below(""), order), testing::IsEmpty());
  for (const std::string& folder : order) {
    EXPECT_TRUE(std::filesystem::is_directory(source(folder))) << folder;
  }
}

TEST(Layout, EachBreachIsSeen) {
  const auto objections_to = [](const std::string& path, const std::string& text) {
    Sources sources = {{"model/base/base.hpp", "// Base."}, {"properties/judge/judge.hpp", "// Judge."}};
    sources[path] = text;
    return detail::join(objections(sources, folders_in_order()), "\n");
  };
  const auto including = [](const std::string& header) {
    return "// A file.\n#include <kleenecheck/" + header + ">\n";
  };
  using testing::HasSubstr;
  EXPECT_EQ(objections_to("properties/judge/a.cpp", including("model/base/base.hpp")), "");
  EXPECT_THAT(objections_to("model/base/a.cpp", including("model/regex/regex.hpp")),
              HasSubstr("comes later"));
  EXPECT_THAT(objections_to("model/base/a.cpp", including("generators/case.hpp")), HasSubstr("comes later"));
  EXPECT_THAT(objections_to("properties/judge/a.cpp", including("model/base/text.hpp")),
              HasSubstr("not that folder's header"));
  EXPECT_THAT(objections_to("properties/judge/a.cpp", including("model/constructions.hpp")),
              HasSubstr("there to check"));
  EXPECT_THAT(objections_to("model/a.hpp", including("model/base/base.hpp")), HasSubstr("not installed"));
  EXPECT_THAT(objections_to("model/detail/a.cpp", "// A file."), HasSubstr("a place in the tree"));
  EXPECT_THAT(objections_to("model/base/a.cpp", "int a;"), HasSubstr("what it is for"));
}

TEST(Layout, OfTheTestsMirrorsThatOfTheSources) {
  const Sources tests = sources_below("tests/");
  EXPECT_GT(tests.size(), layers.size());
  for (const auto& [path, text] : tests) {
    EXPECT_THAT(folders_in_order(), testing::Contains(folder_of(path))) << path;
  }
}

TEST(Layout, FewFilesNameASingleOperation) {
  Word naming;
  for (const auto& [path, text] : sources_below("")) {
    if (text.find("Op::") != std::string::npos) {
      naming.push_back(path);
    }
  }
  EXPECT_THAT(naming, testing::AllOf(testing::Contains("model/operations/table.cpp"),
                                     testing::SizeIs(testing::Le(12))));
}

}  // namespace
}  // namespace kleenecheck::test
