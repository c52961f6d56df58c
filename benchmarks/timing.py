import time
from collections.abc import Callable, Sequence


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[min(int(len(values) * share), len(values) - 1)]


def spread(values: Sequence[float]) -> str:
    median, high, worst = (1000 * percentile(values, share) for share in (0.5, 0.95, 1))
    return f"median {median:.1f} ms, 95th percentile {high:.1f} ms, worst {worst:.1f} ms"
