// These load with the XML parser, on first use.
export { gexfReader } from './gexf.js';
export { graphmlReader } from './graphml.js';
