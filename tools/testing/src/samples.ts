/**
 * The path 1-2-3 and the lone vertex 4, in each format that can name them so. Where vertices have attributes, vertex
 * 1 is of the kind "end" and the others of the kind "rest".
 */
export const GRAPH_SAMPLES: Readonly<Record<string, string>> = {
  dimacs: 'c a path\np edge 4 2\ne 1 2\ne 2 3\n',
  edges: '# a path\n1 2\n2 3\n4\n',
  csv: 'Source,Target,Weight\n1,"2",0.5\n2,3,1\n4,,\n',
  tsv: 'to\tfrom\n1\t2\n2\t3\n4\n',
  gml: `Creator "an editor"
graph
[
  directed 0
  node [ id 1 kind "end" graphics [ x 1.5 ] ]
  node [ id 2 kind "rest" ]
  edge [ source 1 target 2 ] # a comment
  edge [ source 2 target 3 value 2 ]
  node [ id 3 kind "rest" ]
  node [ id 4 kind "r&#101;st" ]
]
`,
  graphml: `<?xml version="1.0" encoding="UTF-8"?>
<!-- a path -->
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="node" attr.name="kind" attr.type="string"><default>rest</default></key>
  <graph edgedefault="undirected">
    <node id="1"><data key="d0">end</data></node>
    <node id="2"><data key="d0"><![CDATA[rest]]></data></node>
    <edge source="1" target="2"/>
    <edge source="2" target="3"/>
    <node id="3"/><node id="4"/>
  </graph>
</graphml>
`,
  gexf: `<gexf version="1.3">
  <graph defaultedgetype="undirected">
    <attributes class="node">
      <attribute id="0" title="kind" type="string"><default>rest</default></attribute>
    </attributes>
    <nodes>
      <node id="1"><attvalues><attvalue for="0" value="end"/></attvalues></node>
      <node id="2"/><node id="3"/><node id="4"/>
    </nodes>
    <edges><edge source="1" target="2" weight="2"/><edge source="2" target="3"/></edges>
  </graph>
</gexf>
`,
  dot: `/* a path */
strict graph "G" {
  1 [kind=end]; rankdir = LR
  node [kind="re" + "st"]
  2:n -- {1 3} [weight=2] // two edges
  subgraph cluster { <4> }
}
`,
  pajek: '% a path\n*Vertices 4\n*Arcs\n*Edges\n1 2 1.5\n2 3\n*Partition kind\n*Vertices 4\n1\n2\n2\n2\n',
  'matrix-market':
    '%%MatrixMarket matrix coordinate real general\n% a path\n4 4 4\n1 2 1\n2 1 1\n2 3 2\n3 2 2\n',
  matrix: ',1,2,3,4\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,0\n4,0,0,0,0\n',
  dreadnaut: '! a path\nn=4 $=1 g\n1: 2;\n2: 1 3.\nx\n',
  json: `{"directed": false, "graph": {"name": "a \\"path\\""},
 "nodes": [{"id": 1, "kind": "end"}, {"id": 2, "kind": "rest"},
           {"id": 3, "kind": "rest"}, {"id": 4, "kind": "rest"}],
 "links": [{"source": 1, "target": 2, "weight": NaN}, {"source": 2, "target": 3}]}
`,
};
