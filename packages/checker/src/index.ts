export { checkCertificate, checkCertificateInSteps, type CheckResult } from './check.js';
export { expandArcs, type ArcLists } from './expand.js';
export type { Certificate, Cycles, Lemma, Part, Proof } from './format.js';
export { fingerprintOf, type GraphInstance, type GroupInstance } from './instance.js';
