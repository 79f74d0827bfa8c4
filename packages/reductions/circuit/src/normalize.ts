import type { Circuit, Gate } from '@rigidify/problems';

/**
 * The same function, with two distinct operands to every gate. The CFI gadget needs that: with one pair as
 * both of its operands, it would never tell the vertices of its output pair apart.
 */
export function normalize({ inputs, gates, output }: Circuit): Circuit {
  const binary: Gate[] = [];
  const wires = inputs.map((_, wire) => wire);
  for (const { operation, operands } of gates) {
    const distinct = [...new Set(operands.map((operand) => wires[operand]))];
    const join = (left: number, right: number): number =>
      inputs.length + binary.push({ operation, operands: [left, right] }) - 1;
    wires.push(distinct.reduce(join));
  }
  return { inputs, gates: binary, output: wires[output] };
}
