"""Prints the last of so many terms of Hofstadter and Conway's sequence, and the milliseconds that the loop took."""

import sys
import time


def conway(count: int) -> int:
    a: list[int] = [0, 1, 1]
    for n in range(3, count + 1):
        a.append(a[a[n - 1]] + a[n - a[n - 1]])
    return a[count]


start: float = time.perf_counter()
last: int = conway(int(sys.argv[1]))
print(last, (time.perf_counter() - start) * 1000)
