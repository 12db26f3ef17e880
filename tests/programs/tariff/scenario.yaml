time: {start: "2025-01-01", steps: 4}
economics: {discount_rate: 0, project_years: 20}
buses: {power: {}}
assets:
  load: {type: demand, bus: power, power: [4, 6, 8, 2]}
  utility:
    type: grid
    bus: power
    size: {capex: 43800, life: 20}
    import:
      price: [0.1, 0.2, 0.3, 0.2]
      levies: {tax: 0.05}
      standing_charge: 2190
      peak_charge: 4380
      blocks: {falling: {tiers: [{up_to: 21900, price: 0.1}, {price: 0.02}]}}
      bands: [{price: 0.06, peak_charge: 2190}, {from: 2500, price: 0.01, peak_charge: 6570}]
    export: {price: 0.04, limit: 3}
