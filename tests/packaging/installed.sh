#!/usr/bin/env bash
# Gets kleenecheck as a user would, and uses it in an empty folder: installed.sh WAY SOURCE BUILD
set -euxo pipefail
way=$1 source=$2 build=$3
cd "$(mktemp -d)"
trap 'rm -rf "$PWD"' EXIT

use_the_command() {
  "$1" check --seed 1 --cases 20 | tail -n 1
  "$1" prove star half | tail -n 1
  mkdir project
  (cd project && "../$1" init python && "../$1" check --cases 20 | tail -n 1)
}

# From here on, pkg-config knows neither Z3 nor Graphviz.
hide_the_heavy_libraries() {
  mkdir known
  cp "$(pkg-config --path icu-uc)" "$(pkg-config --path libutf8proc)" known
  export PKG_CONFIG_LIBDIR=$PWD/known
}

# fails_with PATTERN COMMAND...
fails_with() {
  if "${@:2}" >said 2>&1; then exit 1; fi
  tr -s ' \n' ' ' <said | grep -o -E "$1"
}

case $way in
  prefix)
    cmake --install "$build" --prefix "$PWD/staged"
    mv staged prefix
    use_the_command prefix/bin/kleenecheck
    test -s prefix/share/man/man1/kleenecheck.1
    test -s prefix/share/bash-completion/completions/kleenecheck
    if grep -r -F -e "$source" -e "$build" prefix/lib*/cmake; then exit 1; fi

    export RC_PARAMS=seed=1
    CXX=clang++ cmake -S "$source/tests/compatibility/client" -B client -G Ninja -DCMAKE_PREFIX_PATH="$PWD/prefix"
    cmake --build client
    client/client

    cp -r prefix/share/doc/kleenecheck/examples/cpp tiny
    CXX=clang++ cmake -S tiny -B out -G Ninja -DCMAKE_PREFIX_PATH="$PWD/prefix"
    cmake --build out
    ctest --test-dir out --show-only | grep Tiny.double_reverse
    ctest --test-dir out --output-on-failure --tests-regex 'Tiny.(accepts|reverse)$|TinyUnion|TinyReverse|protocol'
    out/fuzz -runs=500 -seed=1

    # All four ways must see a slip.
    sed -i 's/result{a.states, a.final, a.initial/result{a.states, a.initial, a.final/' tiny/tiny.hpp
    cmake --build out
    for command in 'out/laws_test --gtest_filter=Tiny.reverse' 'out/laws_test --gtest_filter=TinyReverse.*' \
      'out/fuzz -runs=5000 -seed=1' \
      'prefix/bin/kleenecheck check --subject out/subject --law reverse --cases 100'; do
      rm -rf .kleenecheck
      if $command >said 2>&1; then exit 1; fi
      grep "tiny's reverse(A)" said
    done
    ;;
  light)
    # scripts/install builds only this target.
    ninja -C "$build" -t commands kleenecheck_manual >planned
    grep -q absent.cpp planned
    cmake --install "$build" --prefix "$PWD/prefix" >/dev/null
    mkdir client
    cp "$source"/examples/cpp/{subject.cpp,tiny*.hpp} client
    cat >client/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.25)
project(client LANGUAGES CXX)
if(FETCHED)
  include(FetchContent)
  FetchContent_Declare(kleenecheck SOURCE_DIR "${FETCHED}")
  FetchContent_MakeAvailable(kleenecheck)
else()
  find_package(kleenecheck REQUIRED ${PARTS})
endif()
add_executable(subject subject.cpp)
target_link_libraries(subject PRIVATE kleenecheck::properties)
END
    configure=(cmake -S client -G Ninja -DCMAKE_PREFIX_PATH="$PWD/prefix")

    # What is fetched is built only if it is linked, or if it is the command and is named.
    "${configure[@]}" -B fetched -DFETCHED="$source"
    ninja -C fetched -t commands all >planned
    grep -q kleenecheck_properties.dir planned
    if grep -E 'kleenecheck(_solver)?[.]dir' planned; then exit 1; fi
    echo 'add_test(NAME laws COMMAND kleenecheck::kleenecheck check)' >client/tests.cmake
    "${configure[@]}" -B fetched
    ninja -C fetched -t commands all >planned
    grep -q 'kleenecheck[.]dir' planned

    hide_the_heavy_libraries
    "${configure[@]}" -B bare -DFETCHED="$source"
    ninja -C bare -t commands all >planned
    if grep -E 'z3|gvc|cgraph' planned; then exit 1; fi
    fails_with 'missing: graphviz, z3' "${configure[@]}" -B plain
    fails_with 'missing: z3' "${configure[@]}" -B solver '-DPARTS=COMPONENTS;solver'
    fails_with 'component pictures' "${configure[@]}" -B unknown '-DPARTS=COMPONENTS;pictures'
    "${configure[@]}" -B out '-DPARTS=COMPONENTS;properties'
    cmake --build out
    if ldd out/subject | grep -E 'z3|gvc|cgraph'; then exit 1; fi
    prefix/bin/kleenecheck check --subject out/subject --seed 1 --cases 50 | tail -n 1
    "${configure[@]}" -B out -DCMAKE_CXX_FLAGS=-D_GLIBCXX_DEBUG
    fails_with 'cannot be linked with -D_GLIBCXX_DEBUG' cmake --build out
    ;;
  without_apt)
    mkdir tools
    ln -s /usr/bin/{bash,cat,dirname,env,mkdir,realpath} tools
    run=(env PATH="$PWD/tools" KLEENECHECK_BUILD="$PWD/out" "$source/scripts/run" --version)
    fails_with 'missing: cmake a C\+\+20 compiler ninja or make' "${run[@]}"
    ln -s /usr/bin/{ar,as,c++,cmake,getconf,ld,make,pkg-config,ranlib,uname} tools
    (hide_the_heavy_libraries && fails_with 'missing: graphviz, z3' "${run[@]}")
    # The whole build would take minutes, so it is one small part.
    # shellcheck disable=SC2016  # The inner shell expands these.
    "${run[@]:0:3}" bash -c 'source "$0/scripts/setup.sh" && build_target "$0" "$build" kleenecheck_no_graphviz' "$source"
    test -e out/Makefile
    ;;
  deb)
    cpack --config "$build/CPackConfig.cmake" -B "$PWD"
    dpkg-deb --field kleenecheck_*.deb Depends | grep 'libgvc.*libz3'
    dpkg-deb --extract kleenecheck_*.deb root
    use_the_command root/usr/bin/kleenecheck
    ;;
  git)
    # A repository of the files as they are now. This build is also the one under ThreadSanitizer.
    git init --quiet --initial-branch=main repository
    (cd "$source" && tar -c CMakeLists.txt adapters cli cmake examples generators model modules properties solver tests) |
      tar -x -C repository
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test commit --quiet --message=all
    # File by file it would take far longer, and scripts/units sees that each compiles on its own.
    CXX=clang++ cmake -S repository/examples/cpp -B out -G Ninja -DKLEENECHECK_GIT="file://$PWD/repository" \
      -DKLEENECHECK_SANITIZE=thread -DCMAKE_UNITY_BUILD=ON
    cmake --build out --parallel "$(nproc)" --target kleenecheck subject
    test ! -e out/_deps/kleenecheck-build/tests
    test ! -e out/_deps/kleenecheck-build/adapters
    # The sanitizer of Clang 14 cannot cope with the address randomization of newer kernels.
    command=(setarch --addr-no-randomize out/_deps/kleenecheck-build/kleenecheck)
    setarch --addr-no-randomize true || command=("${command[2]}")
    "${command[@]}" check --seed 1 --cases 30 --states 20 --jobs 3 --stats | tail -n 1
    "${command[@]}" check --seed 1 --cases 30 --states 20 --jobs 3 --subject out/subject --timeout 60 | tail -n 1
    for mode in crash error; do
      "${command[@]}" check --seed 1 --cases 30 --states 20 --jobs 3 --witnesses "$mode" \
        --subject "python3 repository/tests/planted/unruly.py $mode ids" >said || (($? == 1))
    done
    # Z3 is not built for the sanitizer, which therefore does not see its locks.
    TSAN_OPTIONS=report_bugs=0 "${command[@]}" prove star determinize half --time 300 | tail -n 1
    ;;
esac
