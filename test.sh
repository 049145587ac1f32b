#!/usr/bin/env bash
# usage: ./test.sh [CTEST ARGUMENTS]
# Builds Cenote and runs every test. Tests on reference data run only when CENOTE_DATA names its folder.
set -euo pipefail
cd "$(dirname "$0")"

scripts/build
scripts/install-peers
ctest --preset release --parallel "$(nproc)" "$@"
