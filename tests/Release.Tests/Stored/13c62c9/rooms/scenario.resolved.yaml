format: 1
seed: 7
profile: paper
min_partners: 1
network:
  positions: ../inputs/office.csv
  range: 4.5
  min_delivery: 0.25
  latency: 2ms
rooms:
  - {name: meeting, at: [0, 2.1], size: [7, 5, 3], absorption: 0.31, wall_db: 45}
  - {name: office, at: [7.2, 2.1], size: [4.8, 5, 3], absorption: 0.4, wall_db: 45}
  - {name: corridor, at: [0, 0], size: [12, 1.9, 3], absorption: 0.35, wall_db: 30}
sensors:
  acoustic:
    talker: {file: ../../../../../examples/office/talker.wav, at: [2.2, 4.8, 1.5]}
    interferers:
      - {file: ../../../../../examples/office/interferer.wav, at: [5.6, 3.6, 1.4]}
    noise: 0.05
    beamformer: mvdr
    rate: 8000
code: {p: 16001, n: 254, l: 224, lambda: 1, alpha: 3, first_root: 1}
tasks:
  - {name: meeting, query: m8, room: meeting, aggregate: sum, interval: 0}
  - {name: next-door, query: o3, room: office, aggregate: sum, interval: 0}
protocol: {batch: 16, window: 4, retry_after: 14ms, attempts: 24}
faults: []
compromised: []
expect:
  - {task: meeting, estoi: 0.8, never_decodes: false}
  - {task: next-door, estoi_below: 0.15, never_decodes: false}
