extend: optimum-2017.yaml
name: From 2017 to 2030 as one pathway
description: >-
  The thesis's yearly costs are written as investments without interest, so that what is built in 2017 keeps its price
  and still stands in 2030.
assets:
  turbine: {size: {opex: 0, capex: 2188.8 EUR/kW, life: 30}}
  pv: {size: {opex: 0, capex: 2633.35 EUR/kW, life: 25}}
  battery: {size: {opex: 0, capex: 1181.79 EUR/kWh, life: 9}}
pathway:
  end: 2040
  stages:
    2017: {}
    2030:
      economics.carbon_price: 35 EUR/t
      assets.turbine.cost: 76.21951 EUR/MWh
      assets.pv.size.capex: 1975 EUR/kW
      assets.battery.size.capex: 768.1635 EUR/kWh
      assets.cars:
        type: demand
        bus: power
        power: {daily: {"00:00": 0, "08:00": 1, "16:00": 6, "20:00": 2}, annual_energy: 8.3 GWh}
        shift: {price: 0.1 EUR/MWh/h}
