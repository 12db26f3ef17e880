extend: city.yaml
name: Two turbines at part load
description: >-
  Sizes, the efficiency at full load, ramps, upkeep and overhauls are the thesis's. Its part-load curve survives only as
  a figure, so the curve is typical of such turbines. The other prices and the hours run so far are made up.
buses:
  gas: {carrier: gas}
  heat: {carrier: heat, spill: true}
assets:
  turbine: null
  battery: null
  pv: {size: {fixed: 100 MW, max: null}}
  fuel: {type: source, bus: gas, cost: 25 EUR/MWh, emissions: 0.202 t/MWh}
  peak: &turbine
    type: converter
    from: gas
    to: power
    size: {fixed: 53.1 MW, opex: 72.96 EUR/kW/a}
    cost: 3.5 EUR/MWh
    ramp: 21 MW/min
    curve:
      - {load: 30%, efficiency: 30%}
      - {load: 65%, efficiency: 39%}
      - {load: 100%, efficiency: 42.4%}
    capacity_payment: {price: 20 EUR/kW/a, credit: 95%}
    commitment:
      start_cost: 400
      # 7500 starts use up as much as 25,000 hours.
      overhaul_interval: {running_hours: 25000, hours_per_start: 3, duration: 48 h, hours_so_far: 23000}
  base:
    <<: *turbine
    byproducts: {heat: 37.6%}  # 80% in all at full load
    commitment:
      start_cost: 400
      initially_on: true
      overhaul_interval: {running_hours: 25000, hours_per_start: 3, duration: 48 h, hours_so_far: 20500}
  industry: {type: grid, bus: heat, export: {price: 12 EUR/MWh, limit: 30 MW}}
  peak_forward:
    type: forward
    bus: power
    side: sell
    size: 5 MW
    price: 70 EUR/MWh
    delivery: {weekly: {mon-fri: {"00:00": 0, "08:00": 1, "20:00": 0}, sat-sun: 0}}
