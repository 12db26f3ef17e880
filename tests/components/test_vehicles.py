import pytest

from command import demand, grid, one_bus, operated, refusal

approx = pytest.approx
PRICES = [0.3, 0.5, 0.9, 0.1, 0.2, 0.4]
# The property tests read this. See tests/properties/catalogue.yaml.
CATALOGUE = """
examples:
  vehicle:
    - bus: power
      size: 60
      power: 7
      away: {daily: [0, 0, 0, 1, 1, 0, 0, 0]}
      trip_energy: 15
      charging: bidirectional
"""


def scenario(load=0, **keys):
    car = {"type": "vehicle", "size": 40, "power": 10, "away": [0, 1, 0, 0, 0, 0], "trip_energy": 12} | keys
    return one_bus({"car": car, "home": demand(load), "grid": grid(PRICES)})


def optimized(*words, **keys):
    return operated(scenario(**keys), *words, command="optimize")


def test_it_charges_on_arrival_or_by_price():
    assert optimized(charging="arrival")[1]["car.charge"] == approx([0, 0, 10, 2, 0, 0])
    found, table = optimized(count=2, charge_efficiency=0.8)
    assert table["car.charge"] == approx([0, 0, 0, 20, 10, 0])
    assert (found["objective"], found["kpis"]["demand"]) == (approx(4), approx(24 * 8760 / 6))


def test_it_feeds_back_but_not_while_away():
    found, table = optimized(load=[0, 5, 5, 0, 0, 0], charging="bidirectional", cost=0.01)
    assert table["car.discharge"] == approx([0, 0, 5, 0, 0, 0])
    assert found["objective"] == approx(5 * 0.5 + 10 * 0.1 + 7 * 0.2 + 5 * 0.01)


@pytest.mark.parametrize("words", [["--window", "1h"], ["--rule", "self-consumption"]])
def test_the_level_due_is_reached_without_foresight(words):
    keys = {"initial": 0.25, "away": [0, 0, 0, 1, 1, 0], "departure_level": 0.6}
    assert operated(scenario(**keys), *words)[1]["car.level"] == approx([10, 14, 24, 18, 12, 12])


def test_a_trip_over_both_ends_counts_once_and_part_of_a_step_counts_in_part():
    table = optimized(away=[1, 0.5, 0, 0, 0, 0.5], charging="arrival", trip_energy=40, size=100)[1]
    assert table["car.driven"] == approx([20, 10, 0, 0, 0, 10])
    assert table["car.charge"] == approx([0, 5, 10, 10, 5, 5])


def test_what_cannot_work_is_refused():
    assert "holds 20 kWh at 2025-01-01 01:00, but needs 36 kWh" in refusal(scenario(initial=0.25, departure_level=0.9))
    assert "charging: bidirectional" in refusal(scenario(cost=0.1))
