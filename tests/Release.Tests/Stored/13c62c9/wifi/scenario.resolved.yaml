format: 1
seed: 7
profile: paper
min_partners: 1
network:
  disc: {nodes: 100, radius: 25}
  range: 10
  min_delivery: 0.25
  latency: 2ms
  radio: {standard: wifi, chip: esp8266, battery_mah: 2500, sleep: false, guard: 10ms}
rooms: []
sensors:
  acoustic:
    talker: {file: ../../../../../examples/radio/talker.wav, at: [0, 0]}
    interferers:
      - {file: ../../../../../examples/radio/interferer.wav, at: [6, 4]}
    noise: 0.05
    beamformer: mvdr
    rate: 8000
code: {p: 1021, n: 255, l: 224, lambda: 1, alpha: 10, first_root: 1}
tasks:
  - {name: speech, query: n95, nodes: 15, aggregate: sum, interval: 0}
protocol: {batch: 16, window: 2, retry_after: 121ms, attempts: 24}
faults: []
compromised: []
expect:
  - {nodes: 15, complete: 1, never_decodes: false}
