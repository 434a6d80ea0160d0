#!/usr/bin/env bash
# Starts a one-node Slurm on the loopback address, runs a command as 8 shards, kills and requeues one of them, and
# compares the merged result with that of a single run. Needs root, and Debian's slurm-wlm, munge and iproute2.
#
#   bench/slurm.sh [COMMAND ARGUMENT...]
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
[[ $# -gt 0 ]] || set -- paths "${SEQSAT_CIRCUITS:-$root/../shared/circuits}/iscas89/s38417.bench" --constraints none

# In namespaces of its own, it has no address but loopback, and meets no other Slurm.
if [[ -z ${SEQSAT_SLURM_INSIDE:-} ]]; then SEQSAT_SLURM_INSIDE=1 exec unshare --net --uts bash "$0" "$@"; fi
hostname localhost
ip link set lo up
# The resolver takes a machine with 127.0.0.1 alone for one without IPv4.
ip address add 127.0.0.2/8 dev lo

work=$(mktemp -d)
daemons=()
trap 'kill "${daemons[@]}" 2>/dev/null; wait; rm -rf "$work"' EXIT
export SLURM_CONF=$work/slurm.conf SEQSAT=$root/bin/seqsat.js

# wait_for SECONDS WHAT COMMAND...
wait_for() {
  local end=$((SECONDS + $1)) what=$2
  shift 2
  until "$@"; do
    ((SECONDS < end)) || { tail "$work"/*.log "$work"/job/*.log; echo "FAILED: waited in vain for $what"; exit 1; } >&2
    sleep 0.1
  done
}

cat >"$SLURM_CONF" <<END
ClusterName=seqsat
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket,cred_expire=10
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
MpiDefault=none
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=all Nodes=localhost Default=YES State=UP
END
chmod 755 "$work"
mungekey --create --keyfile "$work/munge.key"
munged --foreground --key-file "$work/munge.key" --socket "$work/munge.socket" --pid-file "$work/munge.pid" \
  --seed-file "$work/munge.seed" 2>"$work/munge.log" &
daemons+=($!)
wait_for 20 munged test -S "$work/munge.socket"
for daemon in slurmctld slurmd; do
  "$daemon" -D >"$work/$daemon.log" 2>&1 &
  daemons+=($!)
done
is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
wait_for 60 'the node' is_idle

jobs=$("$root/scripts/slurm-array.sh" 8 "$work/job" "$@")
array=${jobs% *}
has_record() { [[ $(wc -l 2>/dev/null <"$work/job/shard-3.checkpoint") -gt 1 ]]; } 2>/dev/null
wait_for 600 'a record of shard 3' has_record
# Slurm requeues the job, as after a node failure; SIGKILL leaves seqsat no time to tidy up.
pids=$(scontrol listpids "$(squeue --noheader --format=%A --job "${array}_3")" | awk 'NR > 1 { print $1 }')
for pid in $pids; do [[ $(readlink "/proc/$pid/exe") != */node ]] || victim=$pid; done
kill -STOP "$victim"
scontrol requeue "${array}_3"
kill -KILL "$victim" 2>/dev/null || true
is_done() { [[ -z $(squeue --noheader) ]]; }
wait_for 1800 'the jobs' is_done

cat "$work/job/merge.log"
grep 'going on from' "$work/job/shard-3.log" || { echo 'FAILED: shard 3 did not resume' >&2; exit 1; }
"$SEQSAT" "$@" --json >"$work/single.json" || true
summary() { node -p 'JSON.stringify(require(process.argv[1]), ["verdict", "total", "testable", "untestable", "undecided"])' "$1"; }
merged=$(summary "$work/job/result.json") single=$(summary "$work/single.json")
printf 'merged: %s\nsingle: %s\n' "$merged" "$single"
[[ $merged == "$single" && $merged != '{}' ]] || { echo 'FAILED: the results differ' >&2; exit 1; }
