# A German factory that weighs PV and a battery. README.md says what it shows. All figures are made up.
name: Factory with PV and a battery
report:
  title: PV and a battery for the factory
  author: Gridwright examples
  logo: logo.png
  notes:
    - The load and the weather are synthetic. Replace them with the meter's export before you decide.
    - The network charge depends on the usage hours, and the design may move the factory into the other band.

time: {start: 2025-01-01, zone: Europe/Berlin, holidays: [2025-01-01, 2025-05-01, 2025-10-03, 2025-12-25, 2025-12-26]}
economics:
  discount_rate: 4%
  inflation: 2%
  project_years: 20
  tax: {rate: 30%}
  loan: {share: 70%, rate: 4.5%, years: 12}

weather: {synthetic: true, latitude: 48.8, longitude: 9.2}

buses:
  power: {carrier: electricity}

assets:
  production:
    type: demand
    label: Production
    bus: power
    power:
      weekly: {mon-fri: {"06:00": 0.8, "09:00": 1, "14:00": 0.75, "22:00": 0.2}, sat-sun: 0.15}
      noise: 10%
      annual_energy: 1.5 GWh
  roof:
    type: pv
    bus: power
    tilt: 15
    size: {max: 500 kW, capex: 750 EUR/kW, opex: 12 EUR/kW/a, life: 25 a, depreciation: 20 a}
  battery:
    type: storage
    bus: power
    round_trip: 90%
    size: {capex: 220 EUR/kWh, life: 15 a, depreciation: 10 a, grant: 15%}
    power: {capex: 120 EUR/kW, life: 15 a, depreciation: 10 a, grant: 15%}
  utility:
    type: grid
    label: Grid connection
    bus: power
    import:
      price: 12 ct/kWh
      levies: {Levies: 2.6 ct/kWh}
      bands:
        - {price: 6 ct/kWh, peak_charge: 20 EUR/kW/a}
        - {from: 2500 h, price: 1 ct/kWh, peak_charge: 145 EUR/kW/a}
      escalations: {bands: {rate: 2%}}
      emissions: 380 g/kWh
    export: {price: 5 ct/kWh}
