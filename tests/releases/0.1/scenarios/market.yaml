# 20 kWh are sold at 0.1, and 5 of them bought back at 0.3.
extend: base.yaml
time: {steps: 2}
assets:
  wind: {type: source, bus: power, size: 10, availability: 1}
  coupling: {type: grid, bus: power, market: true, import: {limit: 20}, export: {limit: 20}}
market:
  auctions:
    - {name: day-ahead, price: 0.1}
    - {name: intraday, from: 1 h, price: 0.3, updates: {assets.wind.availability: 0.5}}
