"""Random linear scenarios that are wide: networks of many buses, and communities."""

from made_up import MadeUp, Tree, rounded
from random_scenario import RandomScenario


class RandomNetwork(RandomScenario):
    """Radial or meshed, under DC power flow or with losses. Some lines are out of service now and then."""

    def __init__(self, seed: int) -> None:
        super().__init__(seed, buses=(10, 30))
        self.carriers = dict.fromkeys(self.powers, "electricity")
        self.follows_power_flow = self.random.choice([0, 0.8, 1])

    def connect(self, start: str, end: str) -> None:
        line: Tree = {"from": start, "to": end, "size": self.size(3 * max(self.powers.values()), 100)}
        if self.chance(self.follows_power_flow):
            line["reactance"] = self.between(0.01, 1)
        else:
            line |= {"exclusive": False, "efficiency": self.between(0.9, 0.99)}
        if self.chance(0.05):
            line["in_service"] = [int(self.chance(0.9)) for _ in range(self.steps)]
        self.add("line", line)

    def add_grid(self, bus: str) -> None:
        # Among so many grids, one that trades without a limit would make nearly every scenario unbounded.
        if bus == "bus_0" or self.chance(0.3):
            super().add_grid(bus)


class RandomCommunity(RandomScenario):
    def __init__(self, seed: int) -> None:
        super().__init__(seed, buses=(8, 25))
        # Many members over a day or two are partitioned by member, and not by time.
        if self.chance(0.4):
            self.steps, self.has_periods = self.random.randint(24, 48), False
            self.made_up = MadeUp(self.random, self.steps, self.step_hours)
            self.powers = {
                f"bus_{index}": self.between(0.2, 3, self.powers["bus_0"])
                for index in range(self.random.randint(80, 200))
            }

    def member(self, power: float) -> Tree:
        roof = {"type": "source", "renewable": True, "availability": self.made_up.sun()}
        battery = {"type": "storage", "exclusive": False, "round_trip": self.between(0.8, 0.95)}
        rates = {"charge_rate": 0.5, "discharge_rate": 0.5}
        return (
            {"load": {"type": "demand", "power": self.made_up.load(power)}}
            | self.sometimes(0.7, roof=roof | {"size": self.size(3 * power, 1000)})
            | self.sometimes(0.6, battery=battery | rates | {"size": self.size(4 * power, 150)})
        )

    def tree(self) -> Tree:
        total = sum(self.powers.values())
        prices = [rounded(0.2 * self.money + abs(price)) for price in self.made_up.price(0.08 * self.money, 0.3)]
        bought = {"price": prices if self.chance(0.5) else 0.3 * self.money}
        sold = {"price": self.random.choice([0, 0.03, 0.06]) * self.money, "limit": self.between(0.2, 2, total)}
        return {
            "name": self.name,
            "time": self.time(),
            "economics": {"discount_rate": self.between(0, 0.08)},
            "community": {
                "trade_fee": self.random.choice([0, 0.02, 0.05]) * self.money,
                "grid": {"import": bought | self.sometimes(0.3, limit=self.between(1, 3, total)), "export": sold},
                "members": {f"member_{index}": self.member(power) for index, power in enumerate(self.powers.values())},
            },
        }


def any_scenario(seed: int) -> RandomScenario:
    """One in ten is wide."""
    return {9: RandomNetwork, 19: RandomCommunity}.get(seed % 20, RandomScenario)(seed)
