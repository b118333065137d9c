"""The `sigbasis` command."""

import signal
import sys

from ._native import run_command


def main() -> None:
    """Runs the command line, and ends the process."""
    # Python's handler only takes a note for the interpreter, which will not run again.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    run_command(["sigbasis", *sys.argv[1:]])


if __name__ == "__main__":
    main()
