# 100 a year over 1000 hours.
discount_rate: 0
technologies:
  plant: {capex: 1000, life: 10, full_load_hours: 1000}
