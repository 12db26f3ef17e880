# Examples from which the property tests build scenarios. Each is chosen so that most of its keys can matter.
# A test in tests/components can add `needs`, `examples`, `values` and `special` entries in a CATALOGUE of its own.
surroundings:
  time: {start: "2025-06-30", steps: 24}
  economics: {discount_rate: 0.05, project_years: 20, carbon_price: 0.05}
  weather: {synthetic: true, latitude: 48, longitude: 8}
  buses: {power: {}, heat: {spill: true}, gas: {}}
  assets:
    load: {type: demand, bus: power, power: {daily: [20, 15, 40, 60, 35, 80, 50, 30]}}
    rooms: {type: demand, bus: heat, power: {daily: [30, 10, 5, 20]}}
    boiler: {type: source, bus: heat, size: 500, cost: {daily: [0.2, 0.01, 0.3, 0.1]}}
    well: {type: source, bus: gas, cost: 0.04, emissions: 0.2}
    sun: {type: source, bus: power, size: 50, renewable: true, availability: {daily: [0, 0, 0.3, 1, 0.8, 0.4, 0, 0]}}
    utility:
      type: grid
      bus: power
      import: {price: {daily: [0.05, 0.3, 0.02, 0.25, 0.01, 0.5, 0.04, 0.35]}, limit: 400, emissions: 0.4}
      export: {price: {daily: [0.01, 0.2, -0.05, 0.2, -0.1, 0.4, 0.01, 0.3]}, limit: 400}

# What a type of asset needs beside those surroundings.
needs: {}

# By name of a map in the schema. The first of each is the usual one.
examples:
  demand:
    - {bus: power, power: {daily: [10, 30, 20, 5, 40, 15]}}
  source:
    - {bus: power, size: 30, cost: 0.1, availability: {daily: [1, 0.7, 0.9, 0.8]}}
    - {bus: power, size: 30, cost: 0.6}
  converter:
    - {from: gas, to: power, size: 30, efficiency: 0.4, cost: 0.01}
    - {from: gas, to: power, size: 30, efficiency: 0.05, byproducts: {heat: 0.1}}
  storage:
    - {bus: power, size: 100, charge_rate: 0.5, discharge_rate: 0.5, round_trip: 0.9}
    - {from: power, to: heat, size: 100, power: 10, initial: 0.5}
  grid:
    - {bus: power, size: 25, import: {price: 0.1}, export: {price: 0.08}}
    - {bus: power, size: 25, import: {price: 0.1}, export: {price: 0.12}}
  pv:
    - {bus: power, size: 30, cost: 0.01}
  wind:
    - {bus: power, size: 30, cost: 0.01}
  hydro:
    - {bus: power, flow: {daily: [1, 0.5, 2, 1.5]}, head: 5, cost: 0.01}
  pumped_hydro:
    - {bus: power, size: 100, charge_rate: 0.5, discharge_rate: 0.5}
  power_to_gas:
    - {bus: power, size: 100, charge_rate: 0.5, discharge_rate: 0.5}
  biogas:
    - {bus: power, delivery: 50, every: 8, methane_yield: 0.3, size: 200, power: 20}
    - {bus: power, delivery: 50, every: 8, methane_yield: 0.3, size: 200, power: 20, end_value: 1}
  heat_pump:
    - {from: power, to: heat, size: 20, sink_temperature: 70, cost: 0.01}
  solar_collector:
    - {bus: heat, size: 10, cost: 0.02}
    - {bus: power, size: 10, cost: 0.02}
  solar_thermal:
    - bus: power
      size: 30
      efficiency: 0.4
      cost: 0.06
      field: {size: 200}
      store: {size: 300, power: 60}
  fixed_cost:
    - {capex: 1000, opex: 10}

  power_size: &size
    - {max: 45, capex: 20, life: 8, opex: 1}
    - {existing: 5, max: 45, capex: 1e5, life: 8}
    - {max: 45, min: 4, capex: 1e5, life: 8, unit: 7}
  energy_size: *size
  area_size: *size
  number_of_pieces: *size
  production_incentive: [{price: 0.03}]
  learning: [{rate: 0.2, installed: 0.1}]
  derating: [{rate: 0.01, temperature: {daily: [5, 30]}}]
  commitment: &commitment
    - {min_load: 0.6, start_cost: 0.5}
    - {min_load: 0.6, start_cost: 0.5, min_up: 4, min_down: 4, initially_on: true}
    - {min_load: 0.6, min_down: 8}
  converter_commitment: *commitment
  overhaul: [{start: 2 h, duration: 4}]
  curve_point: [{load: 0.3, efficiency: 0.3}]
  extraction: [{to: heat, efficiency: 0.3, power_loss: 0.1}]
  share_forecast: &forecast [{persistence: 5}, {error: 0.5}]
  power_forecast: *forecast
  price_forecast: *forecast
  flow_forecast: *forecast
  profile: [{power: 10, cost: 1}]
  intraday_band: [{up: 0.4, down: 0.4}]
  curtail: [{share: 0.5, price: 0.2}]
  shift: [{share: 0.5, price: 0.001}]
  final_level: [{min: 0.1, max: 0.9}]
  discharge_bar:
    - {series: {daily: [0, 1]}, above: 0.5}
  import: [{price: {daily: [0.1, 0.15, 0.03, 0.4, 0.12, 0.02]}}, {price: 0.1, peak_charge: 90}]
  export: [{price: {daily: [0.01, 0.9, 0.03, 0.8, 0.02, 0.05]}}]
  demand_charge: [{price: 0.1}]
  demand_tier: [{up_to: 5, price: 0.1}]
  blocks: [{tiers: [{up_to: 500, price: 0.01}, {price: 0.05}]}]
  block: [{up_to: 500, price: 0.01}]
  band: [{price: 0.01, peak_charge: 10}]
  seasonal_tilt: [{summer: 20, winter: 60}]
  orientation: [{share: 0.5, tilt: 20, azimuth: 90}]
  power_curve:
    - points: [{speed: 1, power: 0}, {speed: 8, power: 10}, {speed: 25, power: 10}]
    - {file: turbines.csv, turbine: small, unit: kW}
  power_curve_point: [{speed: 1, power: 0}]
  gompertz: [{peak_rate: 0.02}]
  heating_curve: [{cold: 80, mild: 50}, {cold: 80, mild: 50, air_temperature: 0}]
  solar_field: [{size: 200}, {size: 200, availability: {daily: [0, 1, 0.5, 0]}}]
  heat_store: [{size: 300, power: 60}, {size: 300, power: 60, end_value: 1}]

  time: [{start: "2025-06-30", steps: 24}]
  period: [{steps: 10}]
  representative_periods: [{count: 3, length: 4}]
  economics: [{discount_rate: 0.05, project_years: 20, carbon_price: 0.05}]
  tax: [{rate: 0.3}]
  loan: [{share: 0.5, rate: 0.04, years: 10}]
  report: [{}]
  weather:
    - {synthetic: true, latitude: 48, longitude: 8}
    - {file: weather.csv, latitude: 48, longitude: 8}
  synthetic_weather: [{seed: 2}]
  series:
    - {daily: [10, 30]}
    - {daily: [10, 30], peak: 20}
    - {file: load.csv, column: first}
  heating: [{limit: 25}]
  noise: [{deviation: 0.2}]
  growth: [{rate: 0.1, since: 2020}]
  bus: [{}]
  community:
    - members:
        maker: {roof: {type: source, size: 30, availability: {daily: [0, 1, 0]}}, own: {type: demand, power: 2}}
        taker: {own: {type: demand, power: 10}}
      shared: {plant: {type: source, size: 3, cost: 0.02}}
      grid: {import: {price: 0.3}, export: {price: 0.05}}
  limits: [{}]
  min_renewable_share: &share [{value: 0.1}]
  min_renewable_share_of_use: *share
  min_autonomy: *share
  min_self_sufficient_hours: *share
  max_emissions: [{value: 1e5}]
  net_zero: [{value: true}]
  firm_capacity: [{bus: power, assets: [reserve, battery]}]
  spinning_reserve: [{bus: power, power: 100}]
  constraint: [{flows: {utility.import: 1}, max: 70}]
  outages: [{periods: [{start: 3 h, duration: 4}], unserved_price: 5}]
  outage: [{start: 3 h, duration: 4}]
  outage_survival: [{duration: 6}]
  pathway: [{end: 2045, stages: &stages {2025: {}, 2035: {assets.load.power*: 0.5}}}]
  uncertainty:
    - scenarios: &scenarios {usual: {}, busy: {updates: {assets.load.power*: 2}}}
    - {draws: {assets.load.power*: "uniform(1, 2)"}, samples: 2}
  uncertain_scenario: [{}]
  risk: [{weight: 0.5}]
  market:
    - auctions:
        - {price: {daily: [0.05, 0.3, 0.02, 0.25, 0.01, 0.5]}}
        - {price: {daily: [0.3, 0.1, 0.4, 0.02, 0.3, 0.1, 0.2, 0.1]}, from: "2025-06-30 06:00"}
  auction: [{price: 0.1}]
  imbalance: [{short: 0.6, long: 0}]
  delivery: [{updates: {assets.sun.availability: 0.3}}]
  reserve: [{up_price: 0.1, down_price: 0.1}]
  activation: [{up: 0.1, down: 0.1}]

# Values that the schema cannot suggest, by key or by map.key.
values:
  name: [one, other]
  description: [one, other]
  label: [one, other]
  title: [one]
  author: [one]
  logo: [""]
  notes: [one]
  series.value: [3, 4]
  depreciation: [3, macrs-7]
  sharing_keys: [{maker: 0.9, taker: 0.1}, {taker: 1}]
  ownership_shares: [{maker: 0.9, taker: 0.1}]
  currency: [EUR, USD]
  zone: [UTC, UTC+3]
  start: [2 h, 9 h]
  period.start: ["2025-03-01", "2025-04-01"]
  by_period: [named]
  time.start: ["2025-06-30 00:00", "2025-06-30 09:00"]
  latest_start: [4 h, 12 h]
  bus: [power, heat]
  from: [power, gas, heat]
  to: [heat, power, gas]
  rated: [power, gas]
  carrier: [power, heat]
  band.from: [0, 100, 8000]
  auction.from: ["2025-06-30 06:00", "2025-06-30 12:00"]
  byproducts: [{heat: 0.2}]
  inputs: [{heat: 0.2}]
  levies: [{tax: 0.05}]
  tariff: [tariff.json]
  charge_from: [sun]
  availability_of: [sun, boiler]
  economics.reference: [existing, none]
  extend: [base.json]
  energy_content: [10 kWh/l]
  curve: [[{load: 0.3, efficiency: 0.3}, {load: 1, efficiency: 0.4}], [{load: 0.3, efficiency: 0.5}, {load: 1, efficiency: 0.3}]]
  points: [[{speed: 1, power: 0}, {speed: 8, power: 10}, {speed: 25, power: 10}], [{speed: 1, power: 0}, {speed: 25, power: 9}]]
  orientations: [[{share: 0.5, tilt: 20, azimuth: 90}, {share: 0.5, tilt: 20, azimuth: 270}]]
  profiles: [{flat: {power: 10}, late: {power: {daily: [15, 5]}}}, {flat: {power: 20}}]
  periods: [[{steps: 10}, {steps: 14}]]
  outages.periods: [[{start: 3 h, duration: 4}]]
  blocks.tiers: [[{up_to: 500, price: 0.01}, {price: 0.05}], [{price: 0.02}]]
  demand_charge.tiers: [[{up_to: 5, price: 0.1}, {price: 0.3}], [{price: 0.2}]]
  bands: [[{price: 0.01, peak_charge: 10}, {from: 2500, price: 0.03}]]
  tracking: [one_axis, two_axis]
  temperature_coefficient: [-0.01]
  since: [2000, 2020]
  power_curve.file: [turbines.csv]
  turbine: [small, large]
  power_curve.unit: [kW, W]
  irradiation: [[50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50]]
  synthetic_weather.temperature: [[5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5]]
  synthetic_weather.wind_speed: [[9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9]]
  weather.file: [weather.csv]
  series.file: [load.csv]
  series.series: [named, other]
  series.unit: [kW, W]
  values: [[1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3, 4, 5, 0]]
  daily: [[1, 2], [3, 4]]
  weekly: [[1, 2, 3, 4, 5, 6, 7], [7, 6, 5, 4, 3, 2, 1]]
  monthly: [{jan-dec: 3}, {jan-dec: 4}]
  column: [first, second]
  flows: [{utility.import: 1}, {utility.import: 2}]
  sizes: [{battery: 0.2}]
  assets: [[reserve, battery], [reserve], [battery]]
  grids: [utility, other]
  updates: [{assets.sun.availability: 0.3}, {assets.sun.availability: 0.1}]
  each: [{base: {type: demand, power: 1}}]
  shared: [{plant: {type: source, size: 9}}]
  table: [members.csv]
  community.grid: [{import: {price: 0.4}}]
  templates: [{plain: {own: {type: demand, power: 7}}}, {plain: {own: {type: demand, power: 9}}}]
  stages: [*stages, {2025: {}}]
  pathway.end: [2045, 2050]
  pathway.growth: [{assets.load.power: 0.02}]
  scenarios: [*scenarios, {usual: {}}]
  uncertain_scenario.updates: [{assets.load.power*: 0.5}]
  draws: [{assets.load.power*: "uniform(1, 2)"}, {assets.load.power*: "uniform(1, 3)"}]
  retires: [2030, 2040]
  members: [{alone: {own: {type: demand, power: 7}}}]

# Keys that show only in special company: `beside` goes into their map, and `around` into the scenario. The `values`
# have to give different results, and with `decides` one of them may be a refusal. Null leaves the key out.
special:
  extraction.to: {values: [heat, cold], around: {buses: {cold: {spill: true}}}}
  storage.unit_power: &units {beside: {size: {fixed: 100, unit: 50}}}
  pumped_hydro.unit_power: *units
  storage.cycle_life: &wear {beside: {replacement_cost: 100}, values: [100, 3000]}
  pumped_hydro.cycle_life: *wear
  commitment.running_life: &running_life {beside: {replacement_cost: 100}, values: [100, 30000]}
  converter_commitment.running_life: *running_life
  commitment.max_starts: &max_starts {values: [0, 5]}
  converter_commitment.max_starts: *max_starts
  final_level.max: {beside: {min: 0}, values: [0.01, 0.8], around: &glut {time: {steps: 6}, assets: {glut: {type: source, bus: power, size: 900, cost: -0.5}}}}
  pumped_hydro.exclusive: {around: *glut}
  power_to_gas.exclusive: {around: *glut}
  grid.exclusive: {around: {assets: {utility: {type: source, bus: power, cost: 1}}}}
  import.tariff: {beside: {price: null}, values: [null, tariff.json], around: {economics: {currency: USD}}}
  demand_charge.when: {values: [1, 0]}
  pv.roof_area: {beside: {size: {max: 100, opex: 1}}}
  orientation.share: {values: [0.5, 0.4], decides: true}
  power_curve.file: {beside: {turbine: small, unit: kW}, values: [turbines.csv, missing.csv], decides: true}
  power_curve.unit: {beside: {file: turbines.csv, turbine: small}, values: [kW, kg], decides: true}
  wind.rated_speed: {values: [8, 12]}
  wind.cut_out: {beside: {wind_speed: 15, wind_height: 100}, values: [14, 25]}
  series.file: {beside: {file: load.csv, column: "2"}, values: [load.csv, weather.csv], decides: true}
  series.heating: {beside: {peak: 20}, values: [{limit: 25}, {limit: 35}]}
  series.weather: {beside: {unit: kW}}
  series.zone: {beside: {file: load.csv, column: first}}
  series.stamps: {beside: {file: load.csv, column: first}}
  series.calendar: {beside: {file: years.csv, column: temp_air}}
  series.year: {beside: {file: years.csv, column: temp_air, calendar: dates}, values: [2021, 2022]}
  series.date_order: {beside: {file: dates.csv, column: temp_air}, decides: true}
  series.decimal: {beside: {file: marks.csv, column: temp_air}, decides: true}
  series.separator: {beside: {file: load.csv, column: first}, values: [comma, tab], decides: true}
  series.sheet: {beside: {file: book.xlsx, column: temp_air}, values: [cold, warm]}
  series.missing: {beside: {file: gaps.csv, column: temp_air, fill: 1}, values: ["12", "13"]}
  series.fill: {beside: {file: gaps.csv, column: temp_air}}
  series.by_period: {values: [[named, other], [other, other]], around: {time: {steps: null, periods: [{steps: 10}, {steps: 14}]}}}
  series.repeat: {beside: {values: [1, 2]}, decides: true}
  weather.file: {values: [weather.csv, years.csv], decides: true}
  weather.calendar: {beside: {file: years.csv}}
  weather.year: {beside: {file: years.csv, calendar: dates}, values: [2021, 2022]}
  weather.date_order: {beside: {file: dates.csv}, decides: true}
  weather.decimal: {beside: {file: marks.csv}, decides: true}
  weather.separator: {beside: {file: weather.csv}, values: [comma, tab], decides: true}
  weather.sheet: {beside: {file: book.xlsx}, values: [cold, warm]}
  weather.missing: {beside: {file: gaps.csv, fill: linear}, values: ["10", "16"]}
  weather.fill: {beside: {file: gaps.csv}}
  weather.repeat: {beside: {file: weather.csv}, around: {time: {steps: 72}}, decides: true}
  pathway.foresight: {beside: {stages: {2025: {}, 2030: {assets.battery.size.max_added: 0, assets.utility.import.price*: 9}}}, around: {assets: {battery: {type: storage, bus: power, size: {max: 60, capex: 3000, life: 20}}}}}
  uncertain_scenario.probability: {values: [null, 0.5], decides: true}
  uncertainty.files:
    values: [null, {assets.more.power.file: [load.csv, weather.csv]}]
    around: {assets: {more: {type: demand, bus: power, power: {file: load.csv, column: "2", unit: kW}}}}
  scenario.format: {values: [1, 2], decides: true}
  scenario.series: {values: [{extra: [1]}, {extra: [2]}], around: {assets: {more: {type: demand, bus: power, power: {series: extra, repeat: true}}}}}
  bus.spill: {around: {assets: {waste: {type: source, bus: heat, size: 100, curtailable: false}}}}
  scenario.buses: {values: [{power: {}, heat: {spill: true}, gas: {}}, {power: {}}], decides: true}
  scenario.assets: {values: [{load: {type: demand, bus: power, power: 0}}, {load: {type: demand, bus: power, power: 1}}]}
  scenario.limits: {values: [null, {min_autonomy: 0.9}]}
  scenario.market: {values: [{auctions: [{price: 0.1}]}, {auctions: [{price: 0.2}]}]}
  representative_periods.count: {values: [3, 5]}
  community.sharing_keys: {beside: {sharing: static}}
  community.table: {beside: {templates: {plain: {own: {type: demand, power: 7}}}}}
  community.templates: {beside: {table: members.csv}}
  spinning_reserve.bus: {values: [power, heat], decides: true}
  spinning_reserve.duration: {beside: {power: 250}, values: [0.25, 100]}
  firm_capacity.bus: {beside: {assets: [reserve]}, decides: true}
  outages.periods: {values: [[{start: 3 h, duration: 4}], [{start: 9 h, duration: 4}]]}
  market.daily: {values: [true, false], beside: {auctions: [{price: {daily: [0.1, 0.3]}}]}, around: {time: {steps: 48}}}
  market.calendar: {beside: {auctions: [{price: 0.1}, {price: 0.2}, {price: 0.3}, {price: 0.1}]}, values: [null, spain-three], decides: true}
  market.delivery: {values: [{updates: {assets.sun.availability: 0.3}}, {updates: {assets.sun.availability: 0.1}}]}
