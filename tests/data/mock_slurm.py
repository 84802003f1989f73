"""Slurm's sbatch, srun, sacct and scancel, as far as submitit uses them. Its state is in files.

Jobs run at once on this machine, unless there is a file `queue-is-full`.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

MAX_ARRAY_SIZE = 1001


def note(text):
    with Path("slurm.log").open("a") as log:
        print(text, file=log)


def sbatch(script):
    array = re.search(r"--array=0-(\d+)", Path(script).read_text())
    size = int(array[1]) + 1 if array else 1
    note(f"sbatch {size}")
    if size > MAX_ARRAY_SIZE:
        sys.exit("sbatch: error: Batch job submission failed: Invalid job array specification")
    job = str(Path("slurm.log").read_text().count("sbatch"))
    for index in () if Path("queue-is-full").exists() else range(size):
        variables = {"SLURM_JOB_ID": job, "SLURM_NTASKS": "1", "SLURM_PROCID": "0"}
        if array:
            variables |= {"SLURM_ARRAY_JOB_ID": job, "SLURM_ARRAY_TASK_ID": str(index)}
        state = f"{job}_{index}.state" if array else f"{job}.state"
        run = 'if bash -c "$0"; then echo COMPLETED; else echo FAILED; fi > "$1"'
        subprocess.Popen(
            ["sh", "-c", run, Path(script).read_text(), state],
            env=os.environ | variables,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
    print(f"Submitted batch job {job}")


def srun(*arguments):
    command = arguments[arguments.index("-u") - 1 :]
    sys.exit(subprocess.run(command, stdout=subprocess.DEVNULL).returncode)


def sacct(*_):
    note("sacct")
    print("JobID|State|NodeList")
    for file in Path().glob("*.state"):
        print(f"{file.stem}|{file.read_text().strip() or 'RUNNING'}|here")


def scancel(job):
    note(f"scancel {job}")


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
