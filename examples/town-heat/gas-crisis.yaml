extend: town.yaml
name: A town's heat supply, with a possible gas crisis
uncertainty:
  scenarios:
    usual: {probability: 85%}
    crisis:
      probability: 15%
      updates: {assets.gas_main.import.price*: 3, assets.utility.import.price*: 1.4}
  risk: {weight: 30%, level: 85%}
  value_of_information: true
