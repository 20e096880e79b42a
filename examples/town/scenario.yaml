# A day of a small town's electricity, in kWh for each quarter of an hour. The meters and their readings are made up.
# Each group sums by itself, and no group spans two transformers. The farm is out of everyone's range.
# At noon one group's query node dies, and a standby takes over.
seed: 1
profile: masked
network:
  positions: positions.csv
  range: 70           # metres
sensors:
  table: {file: readings.csv, resolution: 0.01, rows_per_frame: 1}
tasks:
  - name: town
    groups: {by: transformer, min_size: 8, max_size: 14}
faults:
  - {kind: crash, node: m31, frame: 48}
