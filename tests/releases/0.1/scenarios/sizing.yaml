# A kW costs 0.4 over the four hours, and saves 0.15 in each that it runs: 2 x 0.4 + 7 x 0.1 + 3 x 0.25.
extend: base.yaml
economics: {project_years: 10}
assets:
  load: {type: demand, bus: power, power: {file: meter.csv}}
  engine: {type: source, bus: power, cost: 10 ct/kWh, emissions: 500 g/kWh, size: {capex: 8760 EUR/kW, life: 10 a}}
  utility: {type: grid, bus: power, import: {price: 250 EUR/MWh}}
