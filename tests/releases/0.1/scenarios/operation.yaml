# All 20 kWh are bought at 0.1.
extend: base.yaml
assets:
  load: {type: demand, bus: power, power: 5}
  battery: {type: storage, bus: power, size: 10, power: 5, initial: 0, final: free}
  utility: {type: grid, bus: power, import: {price: [0.1, 0.1, 0.4, 0.4]}}
