declare module 'logic-solver/minisat_wrapper.js' {
  const MiniSat: unknown;
  export default MiniSat;
}
