"""A table with month, day and hour but no year."""

from command import demand, grid, one_bus, operated


def served(tmp_path, time, **keys):
    rows = [f"1,{day},{hour},{100 * day + hour}\n" for day in (1, 2) for hour in range(24)]
    (tmp_path / "days.csv").write_text("Month,Day,Hour,Output (kW)\n" + "".join(rows))
    assets = {"home": demand({"file": str(tmp_path / "days.csv"), **keys}), "grid": grid(1)}
    return operated(one_bus(assets, time=time), command="optimize")[1]["home.served"]


def test_it_is_laid_on_any_year_by_date_and_at_any_step(tmp_path):
    time = {"start": "2031-01-02 05:00", "step": "30 min", "steps": 4, "zone": "America/Denver"}
    assert served(tmp_path, time) == [205, 205, 206, 206]


def test_a_part_of_a_year_can_still_be_looped(tmp_path):
    assert served(tmp_path, {"steps": 50}, repeat=True)[47:] == [223, 100, 101]
