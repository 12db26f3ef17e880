time: {start: "2025-01-01", steps: 4}
economics: {discount_rate: 0, project_years: 20}
community:
  grid: {import: {price: 0.3, limit: 9}, export: {price: 0.06}}
  trade_fee: 0.01
  members:
    maker:
      count: 2
      roof: {type: source, size: {capex: 43800, life: 20, unit: 2}, renewable: true, availability: [0, 1, 0.5, 0]}
    taker: {own: {type: demand, power: [4, 6, 8, 2]}}
