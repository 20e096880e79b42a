format: 1
seed: 1
profile: hardened
min_partners: 1
network:
  positions: ../../01be7bf/inputs/positions.csv
  range: 7
  min_delivery: 0.25
  latency: 2ms
rooms: []
sensors:
  table:
    file: ../../01be7bf/inputs/readings.csv
    missing: []
    resolution: 0.1
    min: -1.3
    max: 21.1
    rows_per_frame: 24
    repeat: 1
code: {p: 99497, n: 409, l: 325, lambda: 7, alpha: 3, first_root: 1}
tasks:
  - {name: door, query: door, nodes: 6, aggregate: mean, interval: 0}
  - {name: everyone, query: door, nodes: 12, aggregate: mean, interval: 0}
protocol: {batch: 16, window: 4, retry_after: 14ms, attempts: 24}
faults: []
compromised: []
expect: []
