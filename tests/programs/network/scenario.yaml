time: {start: "2025-01-01", steps: 4}
economics: {discount_rate: 0, project_years: 20}
buses: {north: {carrier: power}, south: {carrier: power}, east: {carrier: power}}
assets:
  load: {type: demand, bus: south, power: [4, 6, 8, 2]}
  sun: {type: source, bus: north, size: {capex: 43800, life: 20}, availability: [0, 1, 0.5, 0], renewable: true}
  backup: {type: source, bus: south, size: {capex: 21900, life: 20}, cost: 0.4, emissions: 0.7}
  utility: {type: grid, bus: east, import: {price: 0.3, emissions: 0.4}}
  main: {type: line, from: north, to: south, size: 5, reactance: 0.2}
  spare: {type: line, from: south, to: north, size: 2, reactance: 0.5, in_service: [1, 0, 1, 1]}
  lossy: {type: line, from: east, to: south, size: {capex: 4380, life: 20}, efficiency: 0.9, cost: 0.01}
limits:
  min_renewable_share: 0.3
  max_emissions: 21900
  min_self_sufficient_hours: 0.5
  firm_capacity: {bus: south, assets: [backup]}
constraints:
  cable: {flows: {utility.import: 1, sun.output: 0.5}, max: 7}
  land: {sizes: {sun: 1, backup: 1}, max: 30}
