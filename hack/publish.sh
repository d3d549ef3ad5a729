#!/usr/bin/env bash
# Publishes both programs as self-contained single files into artifacts/release/RUNTIME, for each given runtime or for this machine's.
set -euo pipefail
cd "$(dirname "$0")/.."

if [[ $# -eq 0 ]]; then
  set -- "$(uname -s | sed 's/Linux/linux/; s/Darwin/osx/')-$(uname -m | sed 's/x86_64/x64/; s/aarch64/arm64/')"
fi

rm -rf artifacts/release
for runtime in "$@"; do
  for project in Operator Cli; do
    # A build folder of its own, so that restoring for another runtime does not disturb the usual build.
    dotnet publish "src/Kuery.$project" --configuration Release --runtime "$runtime" --self-contained --verbosity quiet \
      --artifacts-path artifacts/build-release --output "artifacts/release/$runtime" \
      -p:PublishSingleFile=true -p:DebugType=embedded -p:PublishDocumentationFile=false -p:PublishReferencesDocumentationFiles=false
  done
  # Terminal.Gui brings a native library for syntax highlighting, which the explorer does not use.
  rm -f "artifacts/release/$runtime"/*onigwrap*
done
