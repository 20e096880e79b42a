format: 1
seed: 1
profile: sealed
min_partners: 1
min_group: 4
reach: 12
network:
  grid: {columns: 6, rows: 3, spacing: 8}
  range: 12
  min_delivery: 0.25
  latency: 2ms
  radio: {standard: ieee802154, chip: cc2420, battery_mah: 2500, sleep: true, guard: 10ms}
rooms: []
sensors:
  table:
    file: ../inputs/meters.csv
    missing: []
    resolution: 0.01
    min: 0.1
    max: 2.38
    rows_per_frame: 1
    repeat: 1
code: {p: 2053, n: 28, l: 10, lambda: 1, alpha: 2, first_root: 1}
tasks:
  - {name: west, query: n7, nodes: 9, aggregate: sum, interval: 0}
  - {name: east, query: n10, nodes: 9, aggregate: sum, interval: 0}
protocol: {batch: 16, window: 2, retry_after: 3093ms, attempts: 24}
faults: []
compromised: []
expect: []
