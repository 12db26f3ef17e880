"""Measures how fast two threads stream through more memory than the caches hold."""

import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from measure import print_heading, print_row

THREADS = 2
VALUES = 25_000_000


def main() -> None:
    arrays = [np.ones(VALUES) for _ in range(THREADS)]
    seconds = []
    with ThreadPoolExecutor(THREADS) as pool:
        for _ in range(5):
            started = time.perf_counter()
            list(pool.map(np.max, arrays))
            seconds.append(time.perf_counter() - started)
    print_heading("Threads", "Read from memory")
    print_row(str(THREADS), f"{sum(array.nbytes for array in arrays) / min(seconds) / 1e9:.0f} GB/s")


if __name__ == "__main__":
    main()
