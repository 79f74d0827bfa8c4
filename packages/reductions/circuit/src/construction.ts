import type { Size, Task } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import type { Circuit } from '@rigidify/problems';
import { CFI_SIZE, GadgetGraph, IMPLICATION_SIZE, PAIR_SIZE, type Pair, type Place } from './gadgets.js';
import { normalize } from './normalize.js';

/** One copy of X_C: a pair for each wire, which refinement splits exactly if the wire is true. */
function addCircuitCopy(graph: GadgetGraph, circuit: Circuit, copy: number): { pairs: Pair[]; q: Pair } {
  const place = (name: string): Place => ({ name: `copy ${copy + 1}: ${name}`, input: copy });
  const pairs = circuit.inputs.map((name) => graph.addPair(place(`input ${name}`)));
  for (const [i, { operation, operands }] of circuit.gates.entries()) {
    const [left, right] = operands.map((wire) => pairs[wire]);
    const gate = place(`${operation.toUpperCase()} gate ${i + 1}`);
    const result = graph.addPair(gate);
    if (operation === 'and') graph.addCfiGadget(left, right, result, gate);
    else for (const operand of [left, right]) graph.addImplication(operand, result, gate);
    pairs.push(result);
  }
  const output = place('output');
  const q = graph.addPair(output);
  graph.addImplication(pairs[circuit.output], q, output);
  return { pairs, q };
}

interface Construction {
  readonly instance: Graph;
  readonly groups: readonly string[];
  lift(witness: readonly number[]): number[];
}

/**
 * The graph X″: n input pairs Pᵢ that feed n copies of X_C, where the output Q of copy i feeds back into Pᵢ.
 * Individualizing the inputs of a satisfying assignment splits every Q, then every Pᵢ, then everything.
 */
export function* buildGraph(original: Circuit): Task<Construction> {
  const circuit = normalize(original);
  const graph = new GadgetGraph();
  const inputPairs = circuit.inputs.map((name, input) => graph.addPair({ name: `input ${name}`, input }));
  for (const [copy, fedBack] of circuit.inputs.entries()) {
    const { pairs, q } = addCircuitCopy(graph, circuit, copy);
    circuit.inputs.forEach((name, input) => {
      graph.addImplication(inputPairs[input], pairs[input], {
        name: `IMP(${name}, copy ${copy + 1})`,
        input,
      });
    });
    graph.addImplication(q, inputPairs[copy], { name: `IMP(copy ${copy + 1}, ${fedBack})`, input: copy });
    yield;
  }
  const { places } = graph;
  return {
    instance: graph.build(),
    groups: places.map(({ name }) => name),
    // The proof's set I. A copy outside it hears of the witness only through the pairs Pᵢ with i in I. Unless
    // those inputs satisfy the circuit, its Q stays a cell that is no orbit, and the graph is not refinable.
    lift: (witness) => [...new Set(witness.map((vertex) => places[vertex].input))],
  };
}

export function predictSize(original: Circuit): Size {
  const { inputs, gates } = normalize(original);
  const n = inputs.length;
  const ands = gates.filter(({ operation }) => operation === 'and').length;
  const pairs = n * (n + gates.length + 2);
  const implications = n * (2 * (gates.length - ands) + n + 2);
  const total = (key: keyof Size): number =>
    pairs * PAIR_SIZE[key] + n * ands * CFI_SIZE[key] + implications * IMPLICATION_SIZE[key];
  return { vertices: total('vertices'), edges: total('edges') };
}
