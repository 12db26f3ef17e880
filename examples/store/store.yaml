# A US store that weighs PV and a battery. README.md says what it shows. All figures are made up.
name: Store with PV and a battery
report:
  title: Solar and storage for the store
  notes: The tariff is made up, and the load and the weather are synthetic.

time: {start: 2025-01-01, zone: America/Los_Angeles}
economics:
  currency: USD
  discount_rate: 6%
  inflation: 2.5%
  project_years: 25
  tax: {rate: 26%}

weather: {synthetic: true, latitude: 36.7, longitude: -119.8}

buses:
  power: {carrier: electricity}

assets:
  store:
    type: demand
    label: Store
    bus: power
    power: {shape: shop, annual_energy: 900 MWh, noise: 8%}
  roof:
    type: pv
    label: Rooftop solar
    bus: power
    tilt: 10
    size: {max: 400 kW, capex: 1500 USD/kW, opex: 18 USD/kW/a, life: 25 a, tax_credit: 30%, depreciation: macrs-5}
  battery:
    type: storage
    label: Battery storage
    bus: power
    round_trip: 90%
    size: {capex: 300 USD/kWh, life: 15 a, tax_credit: 30%, depreciation: macrs-5}
    power: {capex: 400 USD/kW, life: 15 a, tax_credit: 30%, depreciation: macrs-5}
  utility:
    type: grid
    label: Utility
    bus: power
    import: {tariff: rate.json, escalation: 1%}
