#!/usr/bin/env bash
# usage: ./run.sh [CONSOLE ARGUMENTS]
# Builds Cenote and opens the console, on a simulated cave dive unless given something else.
# With no display, draws the window to a picture and prints its path.
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)

"$root/scripts/build" cenote cenote-console
console=("$root/build/bin/cenote-console" "$@")
(($#)) || console+=(--simulate cave)

if [[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]]; then
  exec "${console[@]}"
fi

picture=
previous=
for argument in "$@"; do
  [[ $previous == --screenshot ]] && picture=$argument
  [[ $argument == --screenshot=* ]] && picture=${argument#*=}
  [[ $argument == --help || $argument == -h || $argument == --version ]] && exec xvfb-run -a "${console[@]}"
  previous=$argument
done
if [[ -z $picture ]]; then
  picture=$root/build/console.png
  console+=(--screenshot "$picture")
fi
xvfb-run -a -s '-screen 0 1920x1080x24 -noreset' "${console[@]}"
echo "$picture"
