"""The baseline: an incremental Moser-Tardos in plain Python, with the rule "stack"."""

import random
from bisect import bisect
from collections import defaultdict
from itertools import accumulate


def prepare(instance):
    """A function that makes one run. Building its tables is not part of the timing."""
    events = [list(event.items()) for event in instance.events]
    cuts = [[float(p) for p in accumulate(row[:-1])] for row in instance.probabilities]
    holders = defaultdict(list)
    for index, event in enumerate(events):
        for term in event:
            holders[term].append(index)

    def run(seed):
        uniform = random.Random(seed).random
        state = [bisect(row, uniform()) for row in cuts]

        def is_true(index):
            for variable, value in events[index]:  # noqa: SIM110 (a loop is faster than all())
                if state[variable] != value:
                    return False
            return True

        stack = [index for index in range(len(events)) if is_true(index)]
        counts = [0] * len(events)
        while stack:
            index = stack[-1]
            if not is_true(index):
                stack.pop()
                continue
            counts[index] += 1
            for variable, _ in events[index]:
                state[variable] = bisect(cuts[variable], uniform())
            for variable, old in events[index]:
                if state[variable] != old:
                    stack += [
                        other for other in holders[variable, state[variable]] if is_true(other)
                    ]
        return counts

    return run
