# 19 buildings that invest and trade. Prices, devices and yearly loads are the thesis's; their shapes, the weather and the mix of buildings are made up.
name: A village that trades
time:
  zone: UTC+1
  periods:  # summer, winter, and spring or autumn
    - {start: 2025-07-07, steps: 168, weight: 169}
    - {start: 2025-01-13, steps: 168, weight: 81}
    - {start: 2025-10-06, steps: 168, weight: 115}
weather: {synthetic: true, latitude: 50.87, longitude: 6.55}
community:
  trade_fee: 0.001
  grid:
    import: {price: 0.30, limit: 500 kW}
    export: {price: 0.08, limit: 20 kW}
  each:
    pv:
      type: pv
      tilt: 30
      performance_ratio: 85%
      size: {unit: 5 kW, whole: false, unit_price: 6000, opex: 50 EUR/kW, life: 25}
    fuel_cell:
      type: source
      cost: 0.1013  # gas at 6.08 ct/kWh, 60% efficient
      size: {unit: 2.5 kW, whole: false, unit_price: 8750, opex: 175 EUR/kW, life: 15}
    large_battery:
      type: storage
      round_trip: 90%
      initial: 100%
      unit_power: 4.6 kW
      size: {unit: 13.5 kWh, unit_price: 10000, life: 10}
    small_battery:
      type: storage
      round_trip: 92%
      initial: 100%
      charge_rate: 1.2
      discharge_rate: 1.8
      size: {unit: 4 kWh, unit_price: 5000, life: 10}
    load:
      type: demand
      shift: {share: 20%, price: 0.15}
  members:  # noise with a variance of 0.25 and 0.15
    home:
      count: 14
      load: {power: {shape: household, noise: 50%, annual_energy: 5 MWh}, curtail: {share: 10%, price: 0.35}}
    flats:
      count: 3
      load: {power: {shape: household, noise: 39%, annual_energy: 10 MWh}, curtail: {share: 10%, price: 0.35}}
    shop:
      count: 2
      load: {power: {shape: shop, noise: 39%, annual_energy: 16 MWh}}
