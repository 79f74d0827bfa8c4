/** The names of a data set's files. Each may also end in .gz. */
export interface Layout {
  readonly edges: RegExp;
  /** The files that say where each graph ends. */
  readonly sizes: readonly string[];
  /** The attributes of the vertices and of the edges, each with its file. */
  readonly vertexData: Readonly<Record<string, string>>;
  readonly edgeData: Readonly<Record<string, string>>;
}

/** The name of the file of edges captures what all names start with. */
export const TU: Layout = {
  edges: /^(.*_)A\.txt(?:\.gz)?$/i,
  sizes: ['graph_indicator.txt'],
  vertexData: { label: 'node_labels.txt', attributes: 'node_attributes.txt' },
  edgeData: { label: 'edge_labels.txt', attributes: 'edge_attributes.txt' },
};

export const OGB: Layout = {
  edges: /^()edge\.csv(?:\.gz)?$/i,
  sizes: ['num-node-list.csv', 'num-edge-list.csv'],
  vertexData: { feat: 'node-feat.csv' },
  edgeData: { feat: 'edge-feat.csv' },
};

/** The names that one file of a set may have, given that of the edges. */
export function namesOf(layout: Layout, edges: string, file: string): string[] {
  const prefix = layout.edges.exec(edges)?.[1];
  return prefix === undefined ? [] : [prefix + file, `${prefix}${file}.gz`];
}

export function filesOf({ sizes, vertexData, edgeData }: Layout): string[] {
  return [...sizes, ...Object.values(vertexData), ...Object.values(edgeData)];
}

/** The names of the other files that may be read with this one, if it is named as a data set's file of edges. */
export function dataSetFiles(name: string): string[] {
  return [TU, OGB].flatMap((layout) => filesOf(layout).flatMap((file) => namesOf(layout, name, file)));
}
