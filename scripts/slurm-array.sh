#!/usr/bin/env bash
# Runs one seqsat command as a Slurm job array, with a job that merges the shards into FOLDER/result.json.
# Prints the numbers of the two jobs. Give it again to go on from the checkpoints in FOLDER.
#
#   slurm-array.sh SHARDS FOLDER COMMAND ARGUMENT...
#
# All nodes must see FOLDER and the input files. SEQSAT names the program (default: seqsat), and SEQSAT_CPUS the
# cores for each shard (default: 1). sbatch takes its other settings from SBATCH_PARTITION, SBATCH_TIMELIMIT and the like.
set -euo pipefail

# Exit codes 1 (refuted) and 3 (undecided) come with a result. A run that is killed leaves none.
keep_result() {
  local file=$1 status=0
  shift
  "${SEQSAT:-seqsat}" "$@" --json >"$file.partial" || status=$?
  case $status in
    0 | 1 | 3) mv "$file.partial" "$file" ;;
    *) exit "$status" ;;
  esac
}

case ${1:-} in
  --shard)
    shards=$2 share=$3/shard-$SLURM_ARRAY_TASK_ID
    shift 3
    keep_result "$share.json" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --checkpoint "$share.checkpoint" \
      --jobs "${SLURM_CPUS_PER_TASK:-1}"
    ;;
  --merge)
    keep_result "$2/result.json" merge "$2"/shard-*.json
    ;;
  *)
    if [[ $# -lt 4 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
      echo "usage: ${0##*/} SHARDS FOLDER COMMAND ARGUMENT..." >&2
      exit 2
    fi
    shards=$1
    mkdir -p -- "$2"
    folder=$(realpath -- "$2")
    shift 2
    rm -f "$folder/result.json" "$folder"/shard-*.json
    logs=${folder//%/%%}
    array=$(sbatch --parsable --job-name=seqsat --array="1-$shards" --cpus-per-task="${SEQSAT_CPUS:-1}" --requeue \
      --open-mode=append --output="$logs/shard-%a.log" "$0" --shard "$shards" "$folder" "$@")
    # With afterok, a failed shard would leave this job waiting. This way, merge names it.
    merge=$(sbatch --parsable --job-name=seqsat-merge --dependency="afterany:${array%%;*}" \
      --output="$logs/merge.log" "$0" --merge "$folder")
    echo "${array%%;*} ${merge%%;*}"
    ;;
esac
