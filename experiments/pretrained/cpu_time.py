"""Runs a command on Linux, and prints its CPU time with that of every process that it started.

The shell's `time` misses the encoder's process, which timex leaves to end by itself.
"""

import ctypes
import os
import subprocess
import sys
from contextlib import suppress

PR_SET_CHILD_SUBREAPER = 36

if __name__ == "__main__":
    # Orphans become this process's children, so their time is counted when they end.
    if ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) != 0:
        sys.exit("This system cannot adopt orphaned processes.")
    status = subprocess.run(sys.argv[1:], check=False).returncode
    with suppress(ChildProcessError):
        while True:
            os.wait()
    spent = os.times()
    print(f"CPU time: {spent.children_user + spent.children_system:.0f} s", file=sys.stderr)
    sys.exit(status)
