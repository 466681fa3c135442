#!/bin/sh
#SBATCH --array=0-9
#SBATCH --cpus-per-task=8
#SBATCH --time=02:00:00
#SBATCH --signal=B:TERM@60
#
# One task of a Slurm job array. Each task takes its own range of events, so the merged result is
# that of one long run. Submit it again to finish the tasks that ran out of time.
#
#     sbatch job_array.sh STUDY.ini EVENTS_PER_TASK
#     onium merge part-*.h5 --output all.h5
set -eu
study=$1
events=$2
part=part-$SLURM_ARRAY_TASK_ID.h5
threads=${SLURM_CPUS_PER_TASK:-auto}

# exec, so that Slurm's signal reaches onium, which then saves and stops.
if [ -e "$part" ]; then
    exec onium resume "$part" --threads "$threads"
fi
exec onium run "$study" --output "$part" --threads "$threads" \
    --events "$events" --first-event $((SLURM_ARRAY_TASK_ID * events))
