time: {start: "2025-01-01", steps: 4}
economics: {discount_rate: 0, project_years: 20}
buses: {power: {}}
outages: {periods: [{start: 2 h, duration: 1}], unserved_price: 5}
assets:
  load:
    type: demand
    bus: power
    power: [4, 6, 8, 2]
    critical: 0.5
    shift: {share: 0.25, price: 0.01}
    curtail: {share: 0.1, price: 0.4}
  kiln: {type: demand, bus: power, profiles: {early: {power: [2, 2, 0, 0]}, late: {power: [0, 0, 2, 2], cost: 1}}}
  car: {type: vehicle, bus: power, size: 20, power: 4, away: [0, 0, 1, 0], trip_energy: 3, charging: bidirectional}
  van: {type: vehicle, bus: power, size: 20, power: 2, away: [0, 1, 0, 0], trip_energy: 3, charging: arrival}
  utility: {type: grid, bus: power, import: {price: 0.3}}
