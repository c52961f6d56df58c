"""How long, and how much memory, it takes to refuse input that is over a limit."""

import resource
import time

import checker
from benchmarks.oversized import oversized


def run() -> None:
    for name, (_limit, source) in oversized().items():
        started = time.perf_counter()
        try:
            checker.read(source)
        except checker.LimitError as error:
            print(f"{name:34}{time.perf_counter() - started:6.2f} s   {error.limit}")
    print(f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB")
