# yaml-language-server: $schema=../packages/pipeline/pipeline.schema.json
version: 1
description: Where Blaha's greedy algorithm needs more vertices than the optimum
problem: rigid
sources:
  - files: [petersen.g6, shrikhande.g6, rook-4x4.g6, folkman.g6]
  - generate: { family: kneser, args: [9, 3] }
  - generate: { family: hypercube, args: [6] }
  - generate: { family: johnson, args: [8, 3] }
  - generate: { family: hamming, args: [3, 4] }
steps:
  - compare: { solvers: [greedy, rigid], timeout: 10 }
sinks:
  - csv: '-'
    columns: [index, vertices, edges, greedy.upper, rigid.value, gap]
