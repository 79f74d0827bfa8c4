# yaml-language-server: $schema=../packages/pipeline/pipeline.schema.json
version: 1
description: The smallest graphs that have no symmetry, although color refinement cannot show it
problem: rigid
sources:
  - allGraphs: { to: 8 }
steps:
  - solve: { problem: discrete, k: 0 }
  - filter: discrete.status == no
  - solve: { k: 0 }
  - filter: rigid.status == yes
  - encode: graph6
sinks:
  - csv: '-'
    columns: [vertices, edges, instance]
