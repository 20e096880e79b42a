# The code carries 15 nodes, yet this query node gets the sum of 49: four relays take the errors out on the way.
# With --set profile=hardened the same attackers learn nothing. `earshot audit` on this file tries every attack.
seed: 1
network:
  grid: {columns: 7, rows: 7, spacing: 8}
  range: 12
code: {p: 1021, n: 255, l: 224, lambda: 1}
sensors:
  random: {frames: 50}
tasks:
  - {name: everyone, query: n24, nodes: 49}
compromised:
  - {node: n24, behaviour: launder}
  - {node: n16, behaviour: launder}
  - {node: n18, behaviour: launder}
  - {node: n30, behaviour: launder}
  - {node: n32, behaviour: launder}
