# Without interest, 2190 a year is 1 for these four hours.
time: {start: "2025-01-01", steps: 4}
economics: {discount_rate: 0, project_years: 20}
buses: {power: {}}
assets:
  load: {type: demand, bus: power, power: [4, 6, 8, 2]}
  continuous: {type: source, bus: power, size: {capex: 43800, opex: 2190, life: 20, existing: 1, max: 9}}
  units: {type: source, bus: power, size: {capex: 21900, life: 10, unit: 2, min: 1, max: 7}}
  set_up: {type: source, bus: power, size: {capex: 43800, setup: 219000, life: 20}}
  aged: {type: source, bus: power, size: {capex: 43800, life: 20, existing: 3, age: 10, fixed: 5}}
  given: {type: source, bus: power, size: 2, cost: 0.5}
  planning: {type: fixed_cost, capex: 87600, opex: 2190}
