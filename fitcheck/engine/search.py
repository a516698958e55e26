"""Finding where a condition stops holding, when no formula gives it."""

from collections.abc import Callable


def boundary(holds: Callable[[float], bool], good: float, bad: float) -> float:
    """Between a value where a condition holds and one where it does not: the last at which it still does."""
    for _ in range(100):
        middle = (good + bad) / 2
        if abs(bad - good) <= 1e-12 * abs(middle):
            break
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good


def end_of_first_run(holds: Callable[[float], bool], start: float, stop: float, steps: int = 200) -> float | None:
    """Going from `start` to `stop`: where the condition, once it holds, first ends. None if it never holds."""
    last = None
    for step in range(steps + 1):
        value = start + (stop - start) * (step / steps) ** 2
        if holds(value):
            last = value
        elif last is not None:
            return boundary(holds, last, value)
    return last
