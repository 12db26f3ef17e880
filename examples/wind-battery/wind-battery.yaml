# A battery that trades beside a wind farm. README.md says what it shows. All figures are made up.
name: Battery beside a wind farm
report:
  notes: The prices and the wind are synthetic, and each day's auction knows that day's prices.

time: {start: 2025-01-01, zone: Europe/Berlin}
economics:
  discount_rate: 6%
  inflation: 2%
  project_years: 15
  tax: {rate: 30%}
  loan: {share: 60%, rate: 5%, years: 10}

weather: {synthetic: true, latitude: 53.5, longitude: 8.1}

series:
  spot:
    monthly:
      apr-sep: {"00:00": 115, "06:00": 140, "09:00": 70, "12:00": 35, "16:00": 110, "19:00": 185, "22:00": 130}
      oct-mar: {"00:00": 105, "06:00": 155, "10:00": 125, "16:00": 180, "20:00": 125}
    noise: 20%
    add: -35 EUR/MWh
    unit: EUR/MWh

buses:
  power: {carrier: electricity}

assets:
  wind:
    type: wind
    label: Wind farm
    bus: power
    hub_height: 120 m
    size: 12 MW
  contract:
    type: ppa
    label: PPA
    bus: power
    sells: wind
    share: 70%
    price: {value: 75 EUR/MWh, zero_while_negative: spot}
    connection: substation
  battery:
    type: storage
    bus: power
    round_trip: 88%
    max_daily_cycles: 1.5
    size: {fixed: 10 MWh, capex: 200 EUR/kWh, opex: 4 EUR/kWh/a, life: 15 a, depreciation: 10 a}
    power: {fixed: 5 MW, capex: 120 EUR/kW, life: 15 a, depreciation: 10 a}
  substation:
    type: grid
    label: Substation
    bus: power
    market: true
    import: {limit: 5 MW}
    export: {limit: 12 MW}

market:
  daily: true
  auctions:
    - {name: day-ahead, price: spot}
  reserves:
    FCR: {price: {daily: [12, 9, 14, 16, 11, 9], unit: EUR/MW/h, noise: 25%}, product: 4 h, duration: 30 min, assets: battery}
    aFRR:
      up_price: {daily: [4, 9, 6, 5, 14, 8], unit: EUR/MW/h, noise: 25%}
      down_price: {daily: [6, 4, 9, 12, 4, 4], unit: EUR/MW/h, noise: 25%}
      product: 4 h
      activation: {up: 5%, down: 5%}
      assets: battery
