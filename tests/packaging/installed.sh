#!/usr/bin/env bash
# Gets kleenecheck as a user would, and uses it in an empty folder: installed.sh prefix|deb|git SOURCE BUILD
set -euxo pipefail
way=$1 source=$2 build=$3
cd "$(mktemp -d)"
trap 'rm -rf "$PWD"' EXIT

use_the_command() {
  "$1" check --seed 1 --cases 20 | tail -n 1
  "$1" prove star half | tail -n 1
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
  deb)
    cpack --config "$build/CPackConfig.cmake" -B "$PWD"
    dpkg-deb --field kleenecheck_*.deb Depends | grep 'libgvc.*libz3'
    dpkg-deb --extract kleenecheck_*.deb root
    use_the_command root/usr/bin/kleenecheck
    ;;
  git)
    # A repository of the files as they are now. This build is also the one under ThreadSanitizer.
    git init --quiet --initial-branch=main repository
    (cd "$source" && tar -c CMakeLists.txt adapters cli cmake examples generators model properties solver tests) |
      tar -x -C repository
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test commit --quiet --message=all
    # File by file it would take far longer, and scripts/units sees that each compiles on its own.
    cmake -S repository/examples/cpp -B out -G Ninja -DKLEENECHECK_GIT="file://$PWD/repository" \
      -DKLEENECHECK_SANITIZE=thread -DCMAKE_UNITY_BUILD=ON
    cmake --build out --parallel "$(nproc)" --target kleenecheck subject
    test ! -e out/_deps/kleenecheck-build/tests
    test ! -e out/_deps/kleenecheck-build/adapters
    # The sanitizer of g++ 12 cannot cope with the address randomization of newer kernels.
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
