# 9.81 x 0.8 x 10 kW of water and 10 kW of wind are sold for two hours of the night.
time: {steps: 2}
weather: {synthetic: true, latitude: 50, longitude: 6}
buses: {power: {}}
assets:
  river: {type: hydro, bus: power, flow: 1 m3/s, head: 10 m, efficiency: 80%}
  mill: {type: wind, bus: power, size: 10, wind_speed: 15, wind_height: 100}
  roof: {type: pv, bus: power, size: 10}
  utility: {type: grid, bus: power, export: {price: 0.1}}
