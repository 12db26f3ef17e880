time: {start: "2025-01-01", steps: 4}
economics: {discount_rate: 0, project_years: 20, carbon_price: 0.1}
buses: {power: {}, heat: {spill: true}, gas: {}}
assets:
  load: {type: demand, bus: power, power: [4, 6, 8, 2]}
  fuel: {type: source, bus: gas, cost: 0.05, emissions: 0.2, annual_limit: 87600}
  wind: {type: source, bus: power, size: 4, availability: [0, 1, 0.5, 0], forecast: {series: 0.25}}
  engine:
    type: source
    bus: power
    size: 10
    cost: 0.3
    ramp: 0.3
    commitment:
      min_load: 0.4
      start_cost: 2
      stop_cost: 1
      min_up: 2
      start_time: 1
      overhauls: [{start: 2 h, latest_start: 3 h, duration: 1}]
  part_load:
    type: converter
    from: gas
    to: power
    size: {capex: 43800, life: 20, max: 8}
    curve: [{load: 0.25, efficiency: 0.25}, {load: 0.5, efficiency: 0.4}, {load: 1, efficiency: 0.4}]
  turbine:
    type: converter
    from: gas
    to: power
    size: 5
    efficiency: 0.5
    extraction: {to: heat, efficiency: 0.4, power_loss: 0.2}
