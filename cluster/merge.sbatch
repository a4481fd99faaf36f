#!/bin/sh
#SBATCH --job-name=ohmbench-merge
# Arguments: PARTS OUT
set -eu

exec "${OHMBENCH:-ohmbench}" merge "$1"/*.part --out "$2"
