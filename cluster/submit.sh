#!/bin/sh
# Submits a run to Slurm as a job array, and a job that merges its parts when the array has ended.
# Prints the merge job's id. Slurm's own SBATCH_* variables choose the account, partition and time.
set -eu

if [ $# -lt 4 ]; then
  echo "usage: $0 STUDY SAMPLES SHARDS OUT [options of ohmbench run]" >&2
  exit 2
fi
study=$1 samples=$2 shards=$3 out=$4
shift 4
here=$(dirname "$0")

# Found now, not by the merge. Root may write any file, so the mode counts too.
if [ -f "$out" ] && { [ ! -w "$out" ] || ! ls -Lld -- "$out" | cut -c2-10 | grep -q w; }; then
  echo "error: Cannot write $out: it is read-only." >&2
  exit 2
fi

# A new folder each time, so that a part of an earlier run can never stand in for one that failed.
parts=$(mktemp -d "$out.parts-XXXXXX")
logs=$(printf %s "$parts" | sed 's/%/%%/g')

array=$(sbatch --parsable --array="1-$shards" --cpus-per-task="${OHMBENCH_CPUS:-1}" --output="$logs/shard-%a.log" \
  "$here/shard.sbatch" "$study" "$samples" "$shards" "$parts" "$@")
# Not afterok: a shard with a failed level exits 1 but writes its part, and merge names any part that is missing.
merge=$(sbatch --parsable --dependency="afterany:${array%%;*}" --output="$logs/merge.log" \
  "$here/merge.sbatch" "$parts" "$out")

echo "Job array ${array%%;*} writes parts and logs to $parts. Job ${merge%%;*} then writes $out." >&2
echo "${merge%%;*}"
