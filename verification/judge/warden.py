"""A script that stands between the judge and a solver: `python warden.py SOCKET COMMAND...`.

On Linux it adopts whatever the solver orphans, so that the judge finds every process beneath it.
It reports the solver's exit status and seconds on the socket. If the socket closes, the judge is
gone, and it ends the solver. It starts once a case, so it imports next to nothing.
"""

import _thread
import ctypes
import os
import signal
import sys
import time

PR_SET_CHILD_SUBREAPER = 36


def _follow_the_judge(channel: int) -> None:
    try:
        os.read(channel, 1)
    finally:
        os.killpg(0, signal.SIGKILL)


def main(channel: int, command: list[str]) -> None:
    os.set_inheritable(channel, False)
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    ignored = signal.SIGINT, signal.SIGTERM, signal.SIGPIPE, signal.SIGXFSZ
    for number in ignored:  # a solver's script may well signal its whole group
        signal.signal(number, signal.SIG_IGN)
    start = time.monotonic()
    try:
        solver = os.posix_spawnp(command[0], command, os.environ, setsigdef=ignored)
    except OSError as error:
        os.write(channel, f"! {error.strerror}".encode())
        return
    _thread.start_new_thread(_follow_the_judge, (channel,))
    while True:
        try:
            child, status = os.wait()
        except ChildProcessError:
            return
        if child == solver:
            seconds = time.monotonic() - start
            os.write(channel, f"{os.waitstatus_to_exitcode(status)} {seconds}".encode())


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2:])
