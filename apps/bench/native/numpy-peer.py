"""numpy-peer.py SIGNALS SIZE: the milliseconds of a SIGNALS x SIZE by SIZE x SIZE product, as JSON."""
import json
import sys
import timeit

import numpy


def best_milliseconds(work):
    """The same rule as in src/timing.ts."""
    times = []
    while len(times) < 2 or sum(times) < 0.3:
        times.append(timeit.timeit(work, number=1))
    return 1e3 * min(times)


signals, size = map(int, sys.argv[1:])
random = numpy.random.default_rng(1)
values, matrix = random.uniform(-1, 1, (signals, size)), random.uniform(-1, 1, (size, size))
out = values @ matrix
reused = best_milliseconds(lambda: numpy.matmul(values, matrix, out=out))
print(json.dumps({"reused": reused, "allocated": best_milliseconds(lambda: values @ matrix)}))
