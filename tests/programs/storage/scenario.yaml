time: {start: "2025-01-01", steps: 4}
economics: {discount_rate: 0, project_years: 20}
buses: {power: {}}
assets:
  load: {type: demand, bus: power, power: [4, 6, 8, 2]}
  sun: {type: source, bus: power, size: 10, availability: [0, 1, 0.5, 0], renewable: true}
  battery:
    type: storage
    bus: power
    size: {capex: 43800, life: 20}
    power: {capex: 21900, life: 20}
    charge_efficiency: 0.9
    discharge_efficiency: 0.8
    loss: 0.5
    min_level: 0.1
    charge_from: sun
  reservoir:
    type: storage
    bus: power
    size: {capex: 87600, life: 20, fixed: 20}
    charge_rate: 0.1
    discharge_rate: 0.25
    max_level: 0.9
    initial: 0.5
    inflow: [1, 0, 2, 0]
    drain: 0.25
    end_value: 0.1
    cycle_life: 4380
    min_discharge_power: 1
    cost: 0.01
