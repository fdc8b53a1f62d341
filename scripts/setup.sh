# shellcheck shell=bash
# What the scripts share. All that it prints goes to standard error, and it leaves standard input and the
# working directory alone, since those belong to the command that follows.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034  # The scripts that source this file use it.
build=${KLEENECHECK_BUILD:-$root/build}

fail() {
  echo "$0: $*" >&2
  exit 2
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# Installs the Debian packages that the given files list and the machine lacks. Without apt, the build names
# what it misses.
install_packages() {
  local package missing=() as_root=()
  has_apt || return 0
  while read -r package; do
    # A Node from elsewhere will do. Debian's npm would conflict with it, or replace it.
    if [[ $package == nodejs || $package == npm ]] && command -v "${package%js}" >/dev/null; then
      continue
    fi
    if [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done < <(sort -u "$@")
  ((${#missing[@]} > 0)) || return 0

  echo "Installing the missing Debian packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "there is no sudo; as root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0)
  "${apt[@]}" update </dev/null >&2 || echo "The package lists could not be updated; trying the old ones." >&2
  "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" </dev/null >&2 ||
    fail "apt-get could not install: ${missing[*]}"
}

# For the programs that follow. It makes clang about a fifth faster in a virtual machine.
use_huge_pages() { export GLIBC_TUNABLES=glibc.malloc.hugetlb=1; }

# Drops what ninja says when there is nothing to do. On a terminal, each step takes the place of the last.
show_progress() {
  local line wipe=''
  while IFS= read -r line; do
    case $line in
      'ninja: Entering directory'* | 'ninja: no work to do.' | *'Re-checking globbed directories...' | *'] Built target '*) ;;
      '['[\ 0-9]*)
        if [[ -t 1 ]]; then
          wipe=$'\r\033[K'
          printf '%s%.78s' "$wipe" "$line"
        else
          echo "$line"
        fi
        ;;
      *) printf '%s%s\n' "$wipe" "$line" ;;
    esac
  done
  printf '%s' "$wipe"
}

# Installs the programs that the tests call, and builds the real libraries' subjects.
prepare_tests() {
  local packages
  install_packages "$root"/scripts/packages/{run,test,fuzz,deb,package}.txt "$root"/adapters/*/packages.txt
  for packages in "$root"/adapters/*/packages.txt; do
    "$root/scripts/adapter" "$(basename "$(dirname "$packages")")" >/dev/null
  done
}

# run_tests FOLDER [CTEST ARGUMENT]...
run_tests() {
  if [[ -n ${KLEENECHECK_DATA:-} ]]; then
    KLEENECHECK_DATA=$(realpath --canonicalize-missing "$KLEENECHECK_DATA")
  fi
  exec ctest --test-dir "$1" --parallel "$(cores)" --output-on-failure --no-tests=error "${@:2}"
}

# build_target SOURCE FOLDER TARGET [CMAKE OPTION]...
# Silent if there is nothing to do. The lock lets two commands of one pipeline both start with a script.
build_target() {
  local source=$1 folder=$2 target=$3 log
  shift 3
  local tool missing=() generator=()
  command -v cmake >/dev/null || missing+=(cmake)
  for tool in "${CXX:-c++}" g++ clang++ ''; do
    [[ -n $tool ]] || missing+=('a C++20 compiler')
    ! command -v "${tool%% *}" >/dev/null || break
  done
  if command -v ninja >/dev/null; then
    generator=(-G Ninja)
  elif ! command -v make >/dev/null; then
    missing+=('ninja or make')
  fi
  [[ ! -f $folder/CMakeCache.txt ]] || generator=()
  ((${#missing[@]} == 0)) || fail "these programs are missing:$(printf '\n  %s' "${missing[@]}")
The libraries that are needed are in $root/scripts/packages/run.txt, by their names in Debian."
  mkdir -p "$folder" || fail "cannot make $folder"
  (
    ! command -v flock >/dev/null || flock 9
    if [[ ! -f $folder/build.ninja && ! -f $folder/Makefile ]] || (($# > 0)); then
      log=$(cmake -S "$source" -B "$folder" "${generator[@]}" "$@" 2>&1 >/dev/null) || fail "cmake failed:"$'\n'"$log"
    fi
    cmake --build "$folder" --parallel "$(cores)" --target "$target" | show_progress >&2 || fail "the build failed"
  ) 9>"$folder/lock" </dev/null || exit 2
}
