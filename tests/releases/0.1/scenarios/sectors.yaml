# One start, and 2 m3 of gas.
time: {steps: 2}
buses: {power: {}, heat: {spill: true}, gas: {energy_content: 10 kWh/m3}}
assets:
  load: {type: demand, bus: power, power: 4}
  supply: {type: source, bus: gas, cost: 0.5 EUR/m3}
  engine:
    {type: converter, from: gas, to: power, size: 5, efficiency: 40%, byproducts: {heat: 50%}, commitment: {start_cost: 1}}
