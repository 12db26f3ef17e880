# A town's heat network from 2025 to 2045. README.md says what it shows. All figures are made up.
name: A town's heat supply, 2025 to 2045

time: {start: 2025-01-01, zone: Europe/Berlin}
economics:
  discount_rate: 4%
  carbon_price: 55 EUR/t
  carbon_escalation: {2025: 55, 2030: 100, 2045: 220}

weather: {synthetic: true, latitude: 51.5, longitude: 9.9}

buses:
  power: {carrier: electricity}
  gas: {carrier: methane}
  heat: {carrier: heat}

assets:
  town:
    type: demand
    bus: heat
    power: {heating: {limit: 15 °C, hot_water: 20%}, annual_energy: 40 GWh}
  boiler:
    type: converter
    from: gas
    to: heat
    efficiency: 90%
    size: {existing: 18 MW, retires: 2033, capex: 120 EUR/kW, opex: 3 EUR/kW/a, life: 25 a}
  heat_pump:
    type: heat_pump
    from: power
    to: heat
    heating_curve: {cold: 85 °C, mild: 65 °C}
    # The utility can plan and build only so much in five years.
    size: {max_added: 5 MW, capex: 1000 EUR/kW, opex: 15 EUR/kW/a, life: 20 a}
  collectors:
    type: solar_collector
    bus: heat
    tilt: 35
    fluid_temperature: 70 °C
    area: {max: 15000 m2, capex: 260 EUR/m2, life: 25 a, degradation: 0.5%}
  tank:
    type: storage
    bus: heat
    loss: 1%/d
    size: {capex: 8 EUR/kWh, life: 30 a}
  gas_main:
    type: grid
    bus: gas
    import: {price: 4.5 ct/kWh, emissions: 202 g/kWh}
  utility:
    type: grid
    bus: power
    import:
      price: {weekly: {mon-fri: {"07:00": 19, "21:00": 14}, sat-sun: 14}, unit: ct/kWh}
      emissions: 350 g/kWh

pathway:
  end: 2045
  growth: {assets.town.power: 1.5%}  # more houses are connected
  stages:
    2025: {}
    2030:
      assets.heat_pump.size.capex: 850 EUR/kW
      assets.utility.import.emissions: 180 g/kWh
      limits.max_emissions: 5500 t
    2035:
      assets.heat_pump.heating_curve: {cold: 75 °C, mild: 60 °C}  # insulated houses need cooler water
      assets.utility.import.emissions: 80 g/kWh
      limits.max_emissions: 2500 t
    2040:
      assets.utility.import.emissions: 20 g/kWh
      limits.max_emissions: 500 t
