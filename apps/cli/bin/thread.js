// What Piscina loads in each thread.
const loading = require('./load.js').loadThread();

module.exports = async (errand) => (await loading)(errand);
