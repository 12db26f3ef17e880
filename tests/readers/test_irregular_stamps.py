"""Values at irregular stamps are held until the next one, and averaged over a step."""

from pytest import approx

from command import demand, dispatch, grid, one_bus, saved, summary

# 100 W for 10 minutes, 400 W for 37.5 and 40 W for 12.5 make 275 W. Then 40 W for half an hour and 200 W make 120 W.
CHANGES = [("00:00:00", 100), ("00:10:00", 400), ("00:47:30", 40), ("01:30:00", 200)]


def history(changes, sensor="sensor.grid_power"):
    return "".join(f"{sensor},{value},2024-06-13T{time}.000Z\n" for time, value in changes)


HEADER = "entity_id,state,last_changed\n"


def served(read, power, step="1 h"):
    scenario = one_bus({"home": demand(power), "grid": grid(1)}, time={"step": step})
    found = summary("optimize", saved(read.folder, scenario), "--out", read.folder / "out")
    table = dispatch(read.folder / "out")
    return table["time"][0][11:19], table["home.served"], " ".join(found["warnings"])


def test_a_history_is_held_and_averaged(read):
    content = HEADER + history(CHANGES) + history([("00:00:09", 7), ("01:10:10", 8)], "sensor.roof_power")
    assert "'sensor.grid_power' or 'sensor.roof_power'" in read.refusal(content)
    found = read.series(content, "--column", "grid_power", "--unit", "W")
    assert (found["step_minutes"], found["rows"], found["energy"]) == (15, 8, approx(0.395))
    start, powers, warnings = served(read, {"file": "data", "column": "grid_power", "unit": "W"})
    assert (start, powers) == ("00:00:00", approx([0.275, 0.12]))
    assert "The longest holds for 42.5 min, from 2024-06-13 00:47" in warnings


def test_any_table_with_irregular_stamps_is_and_its_horizon_begins_on_a_whole_step(read):
    rows = [("12", "23:41:17", 9), *(("13", time, value) for time, value in CHANGES)]
    read.save("time,load [W]\n" + "".join(f"2024-06-{day} {time},{value}\n" for day, time, value in rows))
    assert served(read, {"file": "data"})[:2] == ("00:00:00", approx([0.275, 0.12]))


def test_a_further_stamp_between_regular_ones_counts_for_its_time(read):
    rows = [f"2024-06-13 00:{minute:02}:00,60\n" for minute in range(0, 60, 5)]
    read.save("time,load [kW]\n" + "".join([rows[0], "2024-06-13 00:02:30,84\n", *rows[1:]]))
    assert served(read, {"file": "data"})[1] == approx([60 + 24 * 2.5 / 60])


def test_a_running_total_is_spread_evenly_between_its_readings(read):
    read.save(HEADER + history([("00:00:00", 10), ("00:40:00", 12), ("01:20:00", 16), ("02:00:00", 17)]))
    assert served(read, {"file": "data", "cumulative": True, "unit": "kWh"})[1] == approx([2 + 2, 2 + 1])
    assert summary("series", read.folder / "data", "--cumulative", "--unit", "kWh")["energy"] == approx(7)


def test_an_unavailable_sensor_is_a_gap_and_files_can_be_joined(read):
    read.save(HEADER + history([*CHANGES[:2], ("00:20:00", "unavailable")]), "part-1")
    read.save(HEADER + history(CHANGES[2:]), "part-2")
    assert summary("series", read.folder / "part-1")["missing"] == 3
    assert served(read, {"file": "part-*", "unit": "W", "fill": "previous"})[1] == approx([0.275, 0.12])


def test_billing_periods_keep_their_totals(read):
    days = ["01-05", "02-04", "03-07", "04-05", "05-08"]
    rows = [f"2024-{first},2024-{end},300\n" for first, end in zip(days, days[1:], strict=False)]
    found = read.series("from,to,kWh\n" + "".join(rows))
    assert (found["energy"], found["end"]) == (approx(1200), "2024-05-08T00:00:00Z")
