# shellcheck shell=sh
folder=$(mktemp -d)
curl --fail --silent --show-error --location --globoff --retry 3 --output "$folder/package" \
  "${KLEENECHECK_URL:?put the address of a kleenecheck package into this file}"
case $(head -c 2 "$folder/package") in
  PK) unzip -q "$folder/package" -d "$folder" ;;
  '!<') dpkg-deb --extract "$folder/package" "$folder" ;;
  *) tar -xzf "$folder/package" -C "$folder" ;;
esac
program=$(find "$folder" -type f -path '*/bin/kleenecheck')
"$program" --version
