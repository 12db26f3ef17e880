extend: c-2017.yaml
name: Design (c) as an investment
description: The thesis does not publish its cash flows, so these investments are the middles of its ranges.
economics: {appraisal_rate: 9%, project_years: 25, salvage: false}
assets:
  turbine: {size: {capex: 560 EUR/kW, opex: 15.5 EUR/kW/a, life: 30}}
  pv: {size: {capex: 1406 EUR/kW, opex: 16.61 EUR/kW/a, life: 25}}
  battery: {size: {capex: 503.5 EUR/kWh, opex: 5.035 EUR/kWh/a, life: 9}}
