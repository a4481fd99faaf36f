#!/bin/sh
#SBATCH --job-name=ohmbench-shard
#SBATCH --requeue
# One task of the array. Arguments: STUDY SAMPLES SHARDS PARTS [options of ohmbench run]
set -eu

study=$1 samples=$2 shards=$3 parts=$4
shift 4
shard=$SLURM_ARRAY_TASK_ID

# With its checkpoint, a task that is preempted and requeued goes on where it stopped.
exec "${OHMBENCH:-ohmbench}" run "$study" --samples "$samples" --shard "$shard/$shards" \
  --workers "${SLURM_CPUS_PER_TASK:-1}" --checkpoint "$parts/$shard.checkpoint" --out "$parts/$shard.part" "$@"
