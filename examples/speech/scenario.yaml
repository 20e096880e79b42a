# A hundred microphones hear a talker and an interferer. Two tasks beamform at the talker:
# one with as many nodes as the code can carry, and one with too many. Listen to both.
seed: 7
network:
  disc: {nodes: 100, radius: 25}
  range: 10
code: {p: 1021, n: 255, l: 224, lambda: 1}   # corrects 15 errors, so the limit is 15 nodes
sensors:
  acoustic:
    talker: {file: talker.wav, at: [0, 0]}
    interferers: [{file: interferer.wav, at: [6, 4]}]
    noise: 0.05
    beamformer: mvdr
tasks:
  - {name: within, query: n95, nodes: 15}
  - {name: beyond, query: n95, nodes: 30}
