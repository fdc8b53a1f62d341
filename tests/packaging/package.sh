#!/usr/bin/env bash
# Builds a package, installs it without a network, and uses it in a root that has a shell, the subject's
# language, and nothing else: package.sh KIND SOURCE BUILD
set -euxo pipefail
kind=$1 source=$2
package=$(KLEENECHECK_BUILD=$3 "$source/scripts/package" "$kind")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# The root has the same folder, so that what is installed there works on both sides.
root=$work/root
mkdir -p "$root"/{dev,tmp} "$root$work"
touch "$root/dev/null"

add_program() {
  # shellcheck disable=SC2046  # The paths of libraries have no spaces.
  cp --parents --dereference "$1" $(ldd "$1" | grep -o '/[^ ]*') "$root"
}

add_python() {
  add_program /usr/bin/python3
  cp --parents --recursive --dereference "$(/usr/bin/python3 -c 'import os; print(os.path.dirname(os.__file__))')" "$root"
}

add_node() {
  add_program "$(command -v node)"
  # Debian's Node keeps a part of itself there.
  [[ ! -d /usr/share/nodejs ]] || cp --parents --recursive /usr/share/nodejs "$root"
}

# The subject's reverse then leaves the edges as they are.
plant_a_bug() { sed -i -e 's/\[(q, symbol, p) for/[(p, symbol, q) for/' -e 's/=> \[q, symbol, p\]/=> [p, symbol, q]/' kleenecheck_subject.*; }

language=python
case $kind in
  archive)
    mkdir "my tools"
    tar -x -f "$package" -C "my tools"
    bin=$(echo "$work/my tools"/*/bin)
    cp -a "my tools" "$root$work"
    ;;
  deb)
    test -z "$(dpkg-deb --field "$package" Depends)"
    dpkg-deb --extract "$package" "$root"
    bin=/usr/bin
    ;;
  wheel)
    /usr/bin/python3 -m venv --system-site-packages venv
    venv/bin/pip install --quiet --no-index --disable-pip-version-check "$package"
    bin=$work/venv/bin
    cp -a venv "$root$work"
    mkdir project
    cd project
    "$bin/kleenecheck" init python
    sed -i 's/^cases = .*/cases = 50/' kleenecheck.toml
    "$bin/python" -m pytest -v >said
    grep 'kleenecheck.toml::reverse PASSED' said
    plant_a_bug
    if "$bin/python" -m pytest -v >said; then exit 1; fi
    grep 'kleenecheck.toml::union PASSED' said
    grep 'kleenecheck.toml::reverse FAILED' said
    grep "example's reverse(A)" said
    ;;
  npm)
    language=javascript
    mkdir project
    cd project
    echo '{}' >package.json
    npm install --offline --no-audit --no-fund --cache "$work/cache" "$package"
    bin=$work/project/node_modules/.bin
    cp -a "$work/project" "$root$work"
    "$bin/kleenecheck" init javascript
    echo 'import { testLaws } from "kleenecheck"; testLaws({ flags: ["--cases=50"] });' >laws.test.mjs
    node --test --test-reporter=tap laws.test.mjs >said
    grep -E '^ *ok [0-9]+ - reverse$' said
    plant_a_bug
    if node --test --test-reporter=tap laws.test.mjs >said; then exit 1; fi
    grep -E '^ *not ok [0-9]+ - reverse$' said
    grep "example's reverse(A)" said
    ;;
esac
cd "$work"
notices=$(dirname "$(find "$root" -path '*/notices/README.txt')")
for name in libz3-4 libgvc6 libc6 librapidcheck-dev fonts-dejavu-core; do test -s "$notices/$name.txt"; done

# Both CI jobs, as they are written, with an address that does not tell the kind.
program=$(find "$root" -type f -path '*/bin/kleenecheck' -size +100k)
for service in github gitlab; do
  mkdir "$service"
  (cd "$service" && /usr/bin/python3 "$source/tests/packaging/job.py" "$program" "$service" "$package")
done

enter=(unshare --root="$root")
((EUID == 0)) || enter+=(--map-root-user)
"${enter[@]/#--root=*/--root=/}" true || exit 77
# So far, the root has not even a C library.
"${enter[@]}" "${program#"$root"}" prove star
add_program /bin/sh
if [[ $language == python ]]; then add_python; else add_node; fi
# The four hold the same program, and one of them proves everything.
[[ $kind == archive ]] && constructions=--all || constructions='star half'
env -i PATH="$bin:/usr/bin:$(dirname "$(command -v node)")" "${enter[@]}" /bin/sh -exc "
  cd /tmp
  kleenecheck init $language
  kleenecheck check --cases 50
  kleenecheck prove $constructions --time 300
  kleenecheck convert 're:a*b' -o a.svg
  kleenecheck convert 're:a*b' -o a.png 2>complaints
  kleenecheck convert 're:a*b' -o a.dot
  kleenecheck equiv a.dot 're:a*b'
  kleenecheck include 'py:\\d' 'js:/\\p{N}/u'" >said
grep '<svg' "$root/tmp/a.svg"
file "$root/tmp/a.png" | grep 'PNG image'
test ! -s "$root/tmp/complaints"
