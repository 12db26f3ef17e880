"""Figures of Lockemann, "Complete self-sufficient power supply of counties using virtual renewable power plants"
(2020), that need none of its unpublished series."""

import pytest
from pytest import approx

from command import grid, one_bus, solved, storage

TARIFF = [19.77, 17.37, 32.01, 28.78, 31.79, 42.00, 45.01, 45.03, 45.00, 45.00, 45.07, 44.32]
TARIFF += [45.69, 46.01, 45.00, 45.00, 46.06, 48.00, 47.08, 45.09, 43.95, 42.04, 40.15, 34.07]


def yearly_millions(window, megawatt_hours, efficiency):
    """What a store of ten hours earns on the tariff once its days repeat: the difference of two horizons."""

    def cost(days):
        prices = [price / 1000 for price in TARIFF] * days
        store = storage(
            size=1000 * megawatt_hours,
            power=100 * megawatt_hours,
            initial=0,
            final="free",
            charge_efficiency=efficiency,
            discharge_efficiency=efficiency,
        )
        scenario = one_bus({"store": store, "utility": grid(prices, sells=prices)})
        return solved(scenario, "--window", window, "--commit", "1h", command="simulate")["objective"]

    return (cost(4) - cost(6)) / 2 * 365 / 1e6


@pytest.mark.parametrize(("window", "gain"), [("12h", 1.291), ("24h", 1.388)])
def test_the_published_gains_from_foresight_are_those_of_a_lossless_store(window, gain):
    assert yearly_millions(window, 300, 1) - yearly_millions("1h", 300, 1) == approx(gain, abs=5e-4)


def test_with_its_losses_power_to_gas_earns_nothing():
    assert yearly_millions("24h", 300, 0.2375**0.5) == approx(0, abs=1e-9)
