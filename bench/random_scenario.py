"""A linear scenario for each seed, of any shape and from watts to gigawatts. Some are infeasible or unbounded."""

from made_up import Draws, MadeUp, Tree, rounded

CARRIERS = ("electricity", "electricity", "heat", "methane", "hydrogen")


class RandomScenario(Draws):
    def __init__(self, seed: int, buses: tuple[int, int] | None = None) -> None:
        super().__init__(seed)
        self.name = f"Random scenario {seed}"
        count = self.random.choices(range(1, 9), weights=(30, 24, 16, 10, 7, 5, 4, 4))[0]
        if buses:
            count = self.random.randint(*buses)
        # HiGHS's time grows faster than buses times steps, so the long scenarios have few buses.
        self.steps = 200 + int(800 / count**0.5 * self.random.random() ** 2)
        if count <= 2 and self.chance(0.03):
            self.steps = self.random.randint(1000, 3000)
        self.step_hours = self.random.choice([0.25, 0.5, 1, 1, 1, 2, 4])
        self.made_up = MadeUp(self.random, self.steps, self.step_hours)
        self.has_periods = self.chance(0.15)
        # The value of a currency's unit varies too.
        self.money = self.random.choice([1, 1, 1, 1, 0.01, 150])
        scale = 10 ** self.random.uniform(-3, 6)
        self.powers = {f"bus_{index}": scale * 10 ** self.random.uniform(-1.5, 0.5) for index in range(count)}
        self.carriers = {bus: self.random.choice(CARRIERS) for bus in self.powers} | {"bus_0": "electricity"}
        self.assets: Tree = {}

    def add(self, kind: str, fields: Tree) -> None:
        self.assets[f"{kind}_{len(self.assets)}"] = {"type": kind, **fields}

    def size(self, typical: float, capex: float) -> Tree | float:
        if self.chance(0.3):
            return self.between(0.5, 3, typical)
        return (
            self.made_up.size(capex * self.money)
            | self.sometimes(0.4, max=self.between(2, 10, typical))
            | self.sometimes(0.15, existing=self.between(0.1, 0.5, typical))
            | self.sometimes(0.1, min=self.between(0.5, 1, typical))
            | self.sometimes(0.3, opex=self.between(0.01, 0.04, capex * self.money))
        )

    def add_demand(self, bus: str) -> None:
        power = self.powers[bus]
        self.add(
            "demand",
            {"bus": bus, "power": self.made_up.load(power) if self.chance(0.85) else rounded(power)}
            | self.sometimes(0.2, shift={"share": self.between(0.05, 0.5), "price": self.between(0, 0.02, self.money)})
            | self.sometimes(0.25, curtail={"share": self.random.choice([0.2, 1]), "price": 10 * self.money}),
        )

    def add_renewable(self, bus: str) -> None:
        availability = self.made_up.sun() if self.chance(0.6) else self.made_up.wind()
        self.add(
            "source",
            {"bus": bus, "renewable": True, "availability": availability, "size": self.size(self.powers[bus], 1200)}
            | self.sometimes(0.1, curtailable=False),
        )

    def add_plant(self, bus: str) -> None:
        power = self.powers[bus]
        self.add(
            "source",
            {"bus": bus, "size": self.size(2 * power, 700), "cost": self.between(0.05, 0.4, self.money)}
            | self.sometimes(0.7, emissions=self.between(0.2, 0.9))
            | self.sometimes(0.3, ramp=self.between(0.05, 0.5))
            | self.sometimes(0.1, min_output=self.between(0.02, 0.2))
            | self.sometimes(0.15, annual_limit=self.between(3000, 12000, power)),
        )

    def add_storage(self, bus: str) -> None:
        power = self.powers[bus]
        rates: Tree = {"charge_rate": self.between(0.05, 1), "discharge_rate": self.between(0.05, 1)}
        powers: list[Tree] = [rates, rates, {"power": self.size(power, 150)}, {"power": rounded(power)}, {}]
        final = self.sometimes(0.5, final=self.random.choice(["free", 0.5, {"min": 0.3, "max": 0.7}]))
        self.add(
            "storage",
            {"bus": bus, "exclusive": False, "size": self.size(4 * power, self.random.choice([2, 30, 250]))}
            | self.random.choice(powers)
            | self.sometimes(0.8, round_trip=self.between(0.4, 0.98))
            | self.sometimes(0.3, loss=rounded(10 ** self.random.uniform(-5, -2)))
            | self.sometimes(0.25, min_level=self.between(0.05, 0.3))
            | self.sometimes(0.2, initial=0.5, **final)
            | self.sometimes(0.1, inflow=self.made_up.load(0.2 * power))
            | self.sometimes(0.2, cost=self.between(0, 0.03, self.money)),
        )

    def add_grid(self, bus: str) -> None:
        power = self.powers[bus]
        spot = self.made_up.price(0.08 * self.money, self.random.choice([0.1, 0.3, 0.8]))
        fee = self.random.choice([0, 0.05, 0.15, 0.15]) * self.money
        flat = self.chance(0.2)
        bought: Tree = {"price": 0.3 * self.money if flat else [rounded(price + fee) for price in spot]}
        bought |= self.sometimes(0.6, emissions=0.38)
        # Without a limit, a negative price beside a spill or a lossy storage is unbounded.
        bought |= self.sometimes(0.85 if min(spot) + fee < 0 else 0.25, limit=self.between(1.5, 8, power))
        monthly = {} if self.has_periods else self.sometimes(0.4, peak_period="month", peak_charge=9 * self.money)
        bought |= self.sometimes(0.4, **{"peak_charge": self.between(20, 150, self.money), **monthly})
        sold: Tree = {"price": 0.05 * self.money if flat else [rounded(price) for price in spot]}
        sold |= self.sometimes(0.85, limit=self.between(0.2, 3, power))
        self.add("grid", {"bus": bus, "exclusive": False, "import": bought} | self.sometimes(0.65, export=sold))

    def connect(self, start: str, end: str) -> None:
        ends: Tree = {"from": start, "to": end} | self.sometimes(0.85, size=self.size(2 * self.powers[end], 300))
        if self.carriers[start] == self.carriers[end]:
            if self.carriers[start] == "electricity" and self.chance(0.4):
                self.add("line", ends | {"reactance": self.between(0.01, 1)})
            else:
                self.add("line", ends | {"exclusive": False} | self.sometimes(0.7, efficiency=self.between(0.9, 0.99)))
            return
        fields = ends | {"efficiency": self.between(0.3, 0.7)} | self.sometimes(0.3, cost=0.005 * self.money)
        if (self.carriers[start], self.carriers[end]) == ("electricity", "heat"):
            fields["efficiency"] = [rounded(max(1, 3 * share)) for share in self.made_up.daily(0.2, 0.1)]
        if others := [bus for bus in self.powers if bus not in (start, end)]:
            fields |= self.sometimes(0.35, byproducts={self.random.choice(others): self.between(0.05, 0.3)})
        self.add("converter", fields | (self.sometimes(0.15, ramp=self.between(0.1, 0.6)) if "size" in ends else {}))

    def time(self) -> Tree:
        axis = {"start": f"2025-{self.random.randint(1, 12):02}-20", "step": self.step_hours}
        if not self.has_periods:
            return axis | {"steps": self.steps}
        count = self.random.randint(2, 12)
        lengths = [self.steps // count + (index < self.steps % count) for index in range(count)]
        return axis | {"periods": [{"steps": steps, "weight": self.random.randint(1, 60)} for steps in lengths]}

    def limits(self) -> Tree:
        kinds = {asset["type"] for asset in self.assets.values()}
        return (
            self.sometimes(0.15, min_renewable_share=self.between(0.1, 0.8))
            | self.sometimes(0.15, max_emissions=self.between(500, 4000, sum(self.powers.values())))
            | self.sometimes(0.1 * ("grid" in kinds), min_autonomy=self.between(0.1, 0.95))
            | self.sometimes(0.04 * ("grid" in kinds), net_zero=True)
        )

    def tree(self) -> Tree:
        buses = list(self.powers)
        for index, bus in enumerate(buses):
            first = index == 0
            for add, probability in (
                (self.add_demand, 1 if first else 0.7),
                (self.add_grid, 0.8 if first else 0.25),
                (self.add_plant, 0.5 if first else 0.25),
                (self.add_renewable, 0.9 if first else 0.35),
                (self.add_renewable, 0.3 if first else 0),
                (self.add_storage, 0.8 if first else 0.35),
                (self.add_storage, 0.15 if first else 0),
            ):
                if self.chance(probability):
                    add(bus)
            if not first:
                self.connect(self.random.choice(buses[:index]), bus)
                if self.chance(0.3):
                    self.connect(bus, self.random.choice(buses[:index]))
        return {
            "name": self.name,
            "time": self.time(),
            "economics": {"discount_rate": self.between(0, 0.08)} | self.sometimes(0.2, carbon_price=0.1 * self.money),
            "buses": {bus: {"carrier": self.carriers[bus], "spill": self.chance(0.25)} for bus in buses},
            "assets": self.assets,
            "limits": self.limits(),
        }

    def updates(self) -> Tree:
        paths = []
        for name, asset in self.assets.items():
            paths += [f"{name}.power"] if asset["type"] == "demand" else []
            paths += [f"{name}.import.price"] if asset["type"] == "grid" else []
            paths += [f"{name}.size.capex"] if isinstance(asset.get("size"), dict) else []
        return {f"assets.{path}*": self.between(0.7, 1.4) for path in paths if self.chance(0.6)}

    def with_planning(self) -> Tree:
        """The same system in stages, in scenarios, or in both."""
        tree = self.tree()
        stages, scenarios = self.random.choice([(2, 1), (4, 1), (1, 2), (1, 5), (2, 2)])
        if stages > 1:
            years = {str(2025 + 7 * index): self.updates() if index else {} for index in range(stages)}
            budget = self.sometimes(0.2, max_emissions=self.between(2e4, 1e5, sum(self.powers.values())))
            tree["pathway"] = {"end": 2055, "stages": years} | budget
        if scenarios > 1:
            risk = {"weight": self.random.choice([0.1, 0.5, 1]), "level": self.random.choice([0.3, 0.7, 0.95])}
            futures = {f"future {index}": {"updates": self.updates()} for index in range(scenarios)}
            tree["uncertainty"] = {"scenarios": futures} | self.sometimes(0.7, risk=risk)
        return tree
