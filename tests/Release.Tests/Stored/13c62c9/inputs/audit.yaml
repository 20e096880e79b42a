seed: 1
network: {grid: {columns: 4, rows: 4, spacing: 8}, range: 12}
sensors: {random: {frames: 10}}
code: {p: 251, n: 28, l: 16}
tasks: [{name: sum, query: n5, nodes: 6}]
