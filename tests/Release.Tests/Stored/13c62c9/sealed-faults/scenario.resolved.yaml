format: 1
seed: 1
profile: sealed
min_partners: 1
min_group: 4
reach: 17.9
network:
  grid: {columns: 5, rows: 5, spacing: 8}
  range: 12
  min_delivery: 0.25
  latency: 2ms
rooms: []
sensors:
  random: {frames: 70}
code: {p: 251, n: 36, l: 4, lambda: 1, alpha: 6, first_root: 1}
tasks:
  - {name: sum, query: n12, nodes: 15, aggregate: sum, interval: 0}
protocol: {batch: 16, window: 4, retry_after: 94ms, attempts: 24}
faults:
  - {kind: loss, rate: 0.2, burst: 1}
  - {kind: duplicate, rate: 0.1}
  - {kind: delay, min: 1ms, max: 40ms}
  - {kind: crash, node: n7, frame: 20, until_frame: 60}
compromised: []
expect: []
