time: {start: "2025-01-01", steps: 4}
economics: {discount_rate: 0, project_years: 20}
buses: {power: {}}
market:
  auctions: [{name: day-ahead, price: 0.2}]
  reserve: {up_price: 0.01, down_price: 0.02, assets: [battery, engine]}
assets:
  load:
    type: demand
    bus: power
    profiles: {early: {power: [6, 6, 2, 2]}, late: {power: [2, 4, 6, 6], cost: 1}}
    band: {up: 0.25, down: 0.25, ramp_up: 1}
  battery: {type: storage, bus: power, size: 10, power: 4, charge_efficiency: 0.9, discharge_efficiency: 0.8}
  reservoir: {type: storage, bus: power, size: 20, power: 5, initial: 0.5}
  engine:
    type: source
    bus: power
    size: 10
    availability: [1, 0, 1, 1]
    cost: 0.15
    ramp: 0.3
    commitment: {min_load: 0.4, min_up: 3, start_time: 1}
  utility: {type: grid, bus: power, market: true, import: {limit: 12}, export: {limit: 15}}
