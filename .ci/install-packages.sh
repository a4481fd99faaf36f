#!/bin/sh
# Installs the Debian packages that the checks beyond `npm test` need, where they are missing.
set -eu

missing=
for pair in firefox-esr:firefox-esr slurmctld:slurmctld slurmd:slurmd sbatch:slurm-client parallel:parallel ip:iproute2; do
  PATH=$PATH:/usr/sbin command -v "${pair%:*}" >/dev/null || missing="$missing ${pair#*:}"
done
[ -n "$missing" ] || exit 0

[ "$(id -u)" = 0 ] || exec sudo "$0"
export DEBIAN_FRONTEND=noninteractive
apt-get update -qq
apt-get install -y -qq --no-install-recommends $missing >/dev/null
