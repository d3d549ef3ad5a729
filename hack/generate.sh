#!/usr/bin/env bash
# Writes the files that are generated from the C# types. With --check, fails if the committed ones differ.
set -euo pipefail
cd "$(dirname "$0")/.."

fresh=$(mktemp -d)
trap 'rm -rf "$fresh"' EXIT

mkdir -p "$fresh/config/crd"
for resource in clustersources queries; do
  dotnet artifacts/build/bin/Kuery.Operator/release/kuery.dll crds "$resource" > "$fresh/config/crd/$resource.yaml"
done

if [[ ${1:-} != --check ]]; then
  cp -R "$fresh/." .
elif ! diff -ru config/crd "$fresh/config/crd"; then
  echo "generated files are out of date; run: make generate" >&2
  exit 1
fi
