"""How many cases the property tests try."""

import os

FACTOR = float(os.environ.get("GRIDWRIGHT_SEED_FACTOR", "1"))


def thinned(cases):
    """All of the cases, or with a factor below 1 that share of them, evenly spread."""
    return cases[:: max(1, round(1 / FACTOR))]
