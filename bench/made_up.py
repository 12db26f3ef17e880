"""Seeded series and sizes for generated scenarios, in bare units."""

import math
from random import Random
from typing import Any

Tree = dict[str, Any]


def rounded(value: float) -> float:
    """Five digits, as measured data has. It also makes the ties that real data has."""
    return float(f"{value:.5g}")


class Draws:
    """The seeded choices of a generator of scenarios or networks."""

    def __init__(self, seed: int) -> None:
        self.random = Random(seed)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def between(self, low: float, high: float, unit: float = 1) -> float:
        return rounded(unit * self.random.uniform(low, high))

    def sometimes(self, probability: float, **fields: object) -> Tree:
        return fields if self.chance(probability) else {}


class MadeUp:
    def __init__(self, random: Random, steps: int, step_hours: float = 1) -> None:
        self.random = random
        self.hours = [step * step_hours for step in range(steps)]

    def drift(self, memory: float) -> list[float]:
        """Noise of variance 1 that keeps this share of its last value."""
        values = [self.random.gauss(0, 1)]
        for _ in self.hours[1:]:
            values.append(memory * values[-1] + math.sqrt(1 - memory**2) * self.random.gauss(0, 1))
        return values

    def daily(self, swing: float, noise: float) -> list[float]:
        """A day's wave around 1."""
        peak = self.random.uniform(8, 20)
        return [
            1 + swing * math.cos(math.tau * (hour - peak) / 24) + noise * drift
            for hour, drift in zip(self.hours, self.drift(0.8), strict=True)
        ]

    def load(self, mean: float) -> list[float]:
        return [rounded(mean * max(0, share)) for share in self.daily(self.random.uniform(0.1, 0.8), 0.15)]

    def price(self, mean: float, noise: float = 0.2) -> list[float]:
        """With noise of 0.5 or more, it is often negative."""
        return [round(mean * share, 5) for share in self.daily(0.3, noise)]

    def sun(self) -> list[float]:
        noon = self.random.uniform(10, 14)
        return [
            round(max(0, math.cos(math.tau * (hour - noon) / 24)) * min(1, max(0.05, 0.6 + 0.3 * clear)), 4)
            for hour, clear in zip(self.hours, self.drift(0.95), strict=True)
        ]

    def wind(self) -> list[float]:
        return [round(min(1, max(0, 0.5 + 0.3 * speed) ** 2), 4) for speed in self.drift(0.95)]

    def size(self, capex: float) -> Tree:
        """A size to be chosen, at about this price."""
        return {"capex": rounded(capex * self.random.uniform(0.5, 1.5)), "life": self.random.choice([10, 15, 20, 25])}
