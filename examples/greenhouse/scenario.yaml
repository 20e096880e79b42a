# The mean temperature around a greenhouse's door. The readings are made up.
seed: 1
network:
  positions: positions.csv
  range: 7            # metres
sensors:
  table: {file: readings.csv, resolution: 0.1}
limit: 6              # the planner chooses a code that carries six nodes
tasks:
  - {name: door, query: door, nodes: 6, aggregate: mean}
  - {name: everyone, query: door, nodes: 12, aggregate: mean}
