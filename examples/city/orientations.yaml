extend: c-2017.yaml
name: PV by tilt and orientation
assets:
  battery: null
  pv: {size: {fixed: 20 MW}}
  flatter: &plant {type: pv, bus: power, tilt: 20, performance_ratio: 0.767, size: {fixed: 20 MW, opex: 105.334 EUR/kW/a}}
  steeper: {<<: *plant, tilt: 55}
  east: {<<: *plant, tilt: 35, azimuth: 90}
  west: {<<: *plant, tilt: 35, azimuth: 270}
