name: Three farms on a weak feeder
description: The cables and the transformer are typical ones. Loads and weather are synthetic.
time: {start: 2025-01-01, zone: Europe/Berlin}
economics: {discount_rate: 4%}
weather: {synthetic: true, latitude: 48.4, longitude: 10.9}
network: {slack: town, min_voltage: 95%, max_voltage: 103%}
buses:
  town: {carrier: electricity, voltage: 20 kV}
  station: {carrier: electricity, voltage: 400 V}
  mill: {carrier: electricity, voltage: 400 V}
  dairy: {carrier: electricity, voltage: 400 V}
  barn: {carrier: electricity, voltage: 400 V}
assets:
  grid: {type: grid, bus: town, import: {price: 0.28}, export: {price: 0.08}}
  transformer: {type: transformer, from: town, to: station, rating: 160 kVA, short_circuit_voltage: 4%, load_loss: 2.35 kW}
  first: {type: line, from: station, to: mill, resistance: 0.04 ohm, reactance: 0.016 ohm, rating: 275 A}
  second: {type: line, from: mill, to: dairy, resistance: 0.06 ohm, reactance: 0.024 ohm, rating: 275 A}
  third: {type: line, from: dairy, to: barn, resistance: 0.13 ohm, reactance: 0.02 ohm, rating: 144 A}
  grinding: {type: demand, bus: mill, power: {shape: shop, annual_energy: 60 MWh}, power_factor: 0.9}
  milking: {type: demand, bus: dairy, power: {shape: household, annual_energy: 40 MWh}, power_factor: 0.95}
  roof: {type: pv, bus: barn, tilt: 25, size: {max: 150 kW, capex: 800, life: 25}}
