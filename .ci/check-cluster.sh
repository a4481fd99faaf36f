#!/bin/sh
# Runs the shipped Slurm scripts on a real one-node Slurm, and the manual's GNU parallel line.
# Both must give the result of a single run.
set -eu

# Slurm runs without authentication here, so it gets a network namespace of its own, which nothing can reach.
if [ "${1:-}" != inside ]; then
  [ "$(id -u)" = 0 ] || exec sudo env "PATH=$PATH" "$0"
  exec unshare --net "$0" inside
fi

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
daemons=
finish() {
  status=$?
  [ "$status" = 0 ] || tail -n 20 "$work"/*.log "$work"/*/*.log >&2 || true
  [ -z "$daemons" ] || kill $daemons || true
  wait
  rm -rf "$work"
  exit "$status"
}
trap finish EXIT
trap 'exit 1' INT TERM

cd "$work"
mkdir bin state spool
printf '#!/bin/sh\nexec node "%s/lib/ohmbench.js" "$@"\n' "$root" >bin/ohmbench
chmod +x bin/ohmbench
export PATH="$work/bin:$PATH:/usr/sbin" SLURM_CONF="$work/slurm.conf" PARALLEL_HOME="$work/parallel"
cp "$root/src/study/examples/valley.ohm.json" study.ohm.json

echo "GNU parallel"
line=$(grep -m 1 '^parallel ' "$root/docs/clusters.md")
sh -ec "$line" >parallel.log 2>&1
ohmbench run study.ohm.json --samples 1000 --json >single.json
node "$root/.ci/same-result.js" single.json result.ohm.json

echo "Slurm"
ip link set lo up
# With 127.0.0.1 alone, Slurm resolves no address at all.
ip address add 127.0.0.2/8 dev lo
cat >slurm.conf <<CONF
ClusterName=check
SlurmctldHost=localhost(127.0.0.1)
AuthType=auth/none
CredType=cred/none
SlurmUser=root
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
CONF
slurmctld -D >slurmctld.log 2>&1 &
daemons=$!
slurmd -D -N localhost >slurmd.log 2>&1 &
daemons="$daemons $!"

await() {
  for _ in $(seq 180); do
    if eval "$1"; then return; fi
    sleep 1
  done
  echo "Timed out waiting for: $1" >&2
  exit 1
}
await '[ "$(sinfo -h -o %t 2>/dev/null)" = idle ]'
job=$("$root/cluster/submit.sh" study.ohm.json 200 4 "slurm result.ohm.json" --seed 7)
await '[ -z "$(squeue -h)" ]'
scontrol show job "$job" | grep -q 'JobState=COMPLETED'
ohmbench run study.ohm.json --samples 200 --seed 7 --json >single.json
node "$root/.ci/same-result.js" single.json "slurm result.ohm.json"
