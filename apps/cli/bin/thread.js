// What Piscina loads in each thread.
const loading = require('./load.js').loadThread();

module.exports = async (assignment) => (await loading).runAssignment(assignment);
