# yaml-language-server: $schema=../packages/pipeline/pipeline.schema.json
#
# The smallest have 10 vertices. The first source shows that there is none up to 8, and
#   nauty-geng -q 9 | rigidify run rigid-but-not-discrete.yaml -
# that there is none on 9. Regular graphs are the place to look on 10.
version: 1
description: The smallest graphs that have no symmetry, although color refinement cannot show it
problem: rigid
sources:
  - allGraphs: { to: 8 }
  - generate: { family: regular, args: [10, 4], count: 100 }
steps:
  - solve: { problem: discrete, k: 0 }
  - filter: discrete.status == no
  - solve: { k: 0 }
  - filter: rigid.status == yes
  - encode: graph6
sinks:
  - csv: '-'
    columns: [vertices, edges, instance]
