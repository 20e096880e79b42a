# A lossy network in which a relay crashes and returns. The expectations make it a test.
seed: 1
network:
  grid: {columns: 5, rows: 5, spacing: 8}
  range: 12
sensors:
  random: {frames: 100}
tasks:
  - {name: sum, query: n12, nodes: 15}
faults:
  - {kind: loss, rate: 0.2}
  - {kind: duplicate, rate: 0.1}
  - {kind: delay, min: 1ms, max: 40ms}
  - {kind: crash, node: n7, frame: 20, until_frame: 60}
expect: {nodes: 15, decoded: 0.95, complete: 0.4}
