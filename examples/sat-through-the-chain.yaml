# yaml-language-server: $schema=../packages/pipeline/pipeline.schema.json
version: 1
description: Formulas decided directly, and as fixing numbers of graphs
problem: sat
sources:
  - files: [formula.cnf, contradiction.cnf]
steps:
  - solve: { as: direct }
  - solve:
      as: chain
      via: [bound-occurrences, sat-to-set-cover, set-cover-to-rigid]
      timeout: 60
