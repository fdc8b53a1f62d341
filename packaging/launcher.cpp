// bin/kleenecheck of a package. It is linked statically, and starts lib/program with the package's own loader
// and libraries, the C library among them. It sets no variable, since subjects would inherit that.
#include <sys/auxv.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

int main(int count, char** words) {
  constexpr int bad_input = 2;
  std::array<char, PATH_MAX> own{};
  // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how getauxval gives a string.
  if (count < 1 || ::realpath(reinterpret_cast<const char*>(::getauxval(AT_EXECFN)), own.data()) == nullptr) {
    std::perror("kleenecheck: cannot find its own folder");
    return bad_input;
  }
  std::string folder = own.data();
  folder.erase(folder.rfind('/')).append("/../lib/");
  // The loader has our name, since that is what `ps` shows.
  const std::string loader = folder + "kleenecheck";
  const std::string program = folder + "program";
  std::vector<const char*> command = {loader.c_str(), "--inhibit-cache", "--library-path", "$ORIGIN",
                                      "--argv0",      words[0],          program.c_str()};
  command.insert(command.end(), words + 1, words + count + 1);
  ::execv(loader.c_str(), const_cast<char**>(command.data()));
  std::perror(
      ("kleenecheck: this file needs the rest of its package, so link to it and do not copy it: " + loader)
          .c_str());
  return bad_input;
}
