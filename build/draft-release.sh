#!/usr/bin/env bash
# Drafts the release of a tag from a folder of installers, with their checksums.
set -euo pipefail
tag=$1 folder=$2
version=$(cd "$(dirname "$0")/.." && node -p "require('./package.json').version")
fail() { echo "$1" >&2; exit 1; }

[ "$tag" = "v$version" ] || fail "The tag is $tag, but package.json says $version."
cd "$folder"
rm -f SHA256SUMS.txt
installers=(*)
[[ "${installers[*]}" != *testbuild* ]] || fail 'A test build may not be released.'
sha256sum -- "${installers[@]}" > SHA256SUMS.txt
gh release create "$tag" --draft --verify-tag --generate-notes --title "Staccato $version" "${installers[@]}" SHA256SUMS.txt
