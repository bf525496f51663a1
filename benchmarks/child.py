"""The process that `measure` starts."""

import sys

from benchmarks.measure import serve

if __name__ == "__main__":
    serve(sys.argv[1], float(sys.argv[2]))
