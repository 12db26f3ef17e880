# A small site, and features to lay over it. The tests take every pair of them, and each under every command.
# Only two features that set the same key to different values do not meet.
site:
  # With more than 12 steps and a purchase that has no bound, self-sufficient hours are chosen as they are in a year.
  time: {start: "2025-06-30", step: 1.5, steps: 16}
  economics: {discount_rate: 0.05, project_years: 20}
  buses: {power: {carrier: electricity}}
  assets:
    load: {type: demand, bus: power, power: {daily: [8, 6, 12, 16, 11, 20, 14, 9]}}
    sun:
      type: source
      bus: power
      renewable: true
      availability: {daily: [0, 0, 0.3, 0.8, 0.7, 0.2, 0, 0]}
      size: {capex: 1500, life: 25}
    battery: {type: storage, bus: power, round_trip: 0.9, size: {capex: 900, life: 15}}
    engine: {type: source, bus: power, size: 6, cost: 0.29, emissions: 0.7}
    utility:
      type: grid
      bus: power
      import: {price: {daily: [0.15, 0.17, 0.26, 0.31]}, emissions: 0.4}
      export: {price: 0.05, limit: 12}

# None of these can lower the cost.
limits:
  emissions: {limits: {max_emissions: 15 t}}
  renewable share: {limits: {min_renewable_share: 0.7}}
  renewable share of use: {limits: {min_renewable_share_of_use: 0.7}}
  autonomy: {limits: {min_autonomy: 0.75}}
  self-sufficient hours: {limits: {min_self_sufficient_hours: 0.7}}
  net zero: {limits: {net_zero: true}}
  firm capacity: {limits: {firm_capacity: {bus: power, assets: [engine, battery]}}}
  spinning reserve: {limits: {spinning_reserve: {bus: power, load: 0.1, renewable: 0.2}}}
  constraint: {constraints: {cable: {flows: {utility.import: 1, utility.export: -1}, min: -8, max: 12}}}
  import limit: {assets: {utility: {import: {limit: 13}}}}
  build limit: {assets: {sun: {size: {max_added: 60}}}}
  daily cycles: {assets: {battery: {max_daily_cycles: 0.8}}}
  yearly cycles: {assets: {battery: {max_annual_cycles: 250}}}
  daily sum: {constraints: {permit: {flows: {engine.output: 1}, over: day, max: 20}}}
  minimum bill: {assets: {utility: {import: {minimum_bill: {month: 500}}}}}
  annual limit: {assets: {engine: {annual_limit: 2000}}}

tariffs:
  yearly peak: {assets: {utility: {import: {peak_charge: 90}}}}
  monthly peak: {assets: {utility: {import: {demand_charges: {monthly: {price: 0.3 EUR/kW/month}}}}}}
  falling peak tiers:
    assets: {utility: {import: {demand_charges: {tiered: {tiers: [{up_to: 6, price: 0.4}, {price: 0.1}]}}}}}
  rising blocks: {assets: {utility: {import: {blocks: {rising: {tiers: [{up_to: 60, price: 0}, {price: 0.1}]}}}}}}
  falling blocks: {assets: {utility: {import: {blocks: {falling: {tiers: [{up_to: 60, price: 0.1}, {price: 0}]}}}}}}
  bands:
    assets: {utility: {import: {bands: [{price: 0.06, peak_charge: 20}, {from: 2500, price: 0.01, peak_charge: 145}]}}}
  levies: {assets: {utility: {import: {levies: {tax: 0.03}}}}}
  net metering: {assets: {utility: {export: {netting: rollover}}}}
  ratchet: {assets: {utility: {import: {demand_charges: {ratcheted: {price: 0.3, ratchet: {share: 0.9}}}}}}}
  mean of peaks: {assets: {utility: {import: {demand_charges: {mean: {price: 60, period: year, mean_of: 2}}}}}}
  tiers by time of use:
    assets: {utility: {import: {blocks: {timed: {tiers: [{up_to: 60, price: 0}, {price: {daily: [0.02, 0.1]}}]}}}}}
  ppa: {assets: {contract: {type: ppa, bus: power, price: 0.06, sells: sun, share: 0.2, connection: utility}}}
  forward: {assets: {hedge: {type: forward, bus: power, side: buy, size: {max: 3}, price: 0.12, connection: utility}}}
  worthless export: {assets: {utility: {export: {price: 0}}}}
  export above import: {assets: {utility: {export: {price: {daily: [0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.33]}}}}}

finance:
  tax and a loan:
    economics: {inflation: 0.02, appraisal_rate: 0.08, tax: {rate: 0.3}, loan: {share: 0.6, rate: 0.05, years: 10}}
    assets: {sun: {size: {tax_credit: 0.2, depreciation: macrs-5}}, battery: {label: Store, size: {grant: 0.2}}}
  production incentive: {assets: {sun: {production_incentive: {price: 0.02, years: 8, taxable: false}}}}
  capacity payment: {assets: {engine: {capacity_payment: {price: 40, credit: 0.9}}}}

sizes:
  set-up of a plant: {assets: {sun: {size: {setup: 3000}}}}
  set-up of a store: {assets: {battery: {size: {setup: 800}}}}
  whole units: {assets: {battery: {size: {unit: 7}}}}
  existing: {assets: {sun: {size: {existing: 10, max: 70}}}}
  least size: {assets: {battery: {size: {min: 15}}}}
  sized power: {assets: {battery: {power: {capex: 150, life: 15}}}}
  sized connection: {assets: {utility: {size: {capex: 300, life: 30}}}}

operation:
  commitment: {assets: {engine: {commitment: {min_load: 0.5, start_cost: 0.2}}}}
  running hours:
    assets: {engine: {commitment: {max_starts: 1, running_cost: 0.05, running_life: 20000, replacement_cost: 100}}}
  overhaul interval: {assets: {engine: {commitment: {overhaul_interval: {running_hours: 2400, hours_so_far: 2397, duration: 3}}}}}
  levels that vary: {assets: {battery: {max_level: {daily: [1, 0.9, 1, 0.8]}}}}
  varying head: {assets: {lake: {type: pumped_hydro, bus: power, size: 20, power: 4, head: 60, min_head: 40}}}
  part-load gas:
    assets:
      gas: {type: power_to_gas, bus: power, size: 40, power: 4, generator_curve: [{load: 0.3, efficiency: 0.7}, {load: 1, efficiency: 0.9}]}
  feeder:
    network: {slack: power, min_voltage: 0.97}
    buses: {power: {voltage: 400 V}, barn: {carrier: electricity, voltage: 400 V}}
    assets:
      cable: {type: line, from: power, to: barn, resistance: 2, reactance: 0.2, rating: 20 A}
      pump: {type: demand, bus: barn, power: {daily: [1, 2]}, power_factor: 0.9}
  ramp in kW: {assets: {engine: {ramp: 0.03 kW/min}}}
  meter history:
    assets: {load: {power: {daily: null, file: HERE/history.csv, column: site, repeat: true}}}
  wear: {assets: {battery: {cycle_life: 3000}}}
  initial level: {assets: {battery: {initial: 0.5}}}
  flexible load: {assets: {load: {shift: {share: 0.2, price: 0.002}, curtail: {share: 0.1, price: 0.4}}}}
  outage: {outages: {periods: [{start: 18 h, duration: 3}], unserved_price: 5}}
  periods: {time: {steps: null, periods: [{steps: 8, weight: 2}, {steps: 8}]}}
  two years: {time: {start: "2025-01-01", step: 1095}}
  representative periods: {time: {representative: {count: 3, length: 3}}}
  community:
    community: &community
      grid: {import: {price: 0.3}, export: {price: 0.06}}
      members:
        maker:
          roof: {type: source, size: 8, renewable: true, availability: {daily: [0, 1, 0]}}
          store: {type: storage, size: 40, power: 8, round_trip: 0.9}
        taker: {count: 2, own: {type: demand, power: 1}}
  dynamic keys: {community: {<<: *community, sharing: dynamic}}
  static keys: {community: {<<: *community, sharing: static}}

planning:
  pathway:
    economics: {project_years: null}
    assets: {sun: {size: {degradation: 0.005}}}
    pathway: {end: 2045, stages: {2025: {}, 2035: {assets.battery.size.capex*: 0.7, assets.load.power*: 1.05}}}
  uncertainty:
    uncertainty:
      scenarios: {usual: {probability: 0.8}, dull: {probability: 0.2, updates: {assets.sun.availability*: 0.9}}}
      risk: {weight: 0.3, level: 0.7}
  myopic pathway:
    economics: {project_years: null}
    pathway: {end: 2045, foresight: myopic, stages: {2025: {}, 2035: {assets.load.power*: 1.05}}}
  outage at any hour: {limits: {outage_survival: {duration: 3, share: 0.8}}}
  reserve for outages:
    assets: {battery: {min_level: 0.3, outage_min_level: 0.1}}
    outages: {periods: [{start: 18 h, duration: 3}], unserved_price: 5}
