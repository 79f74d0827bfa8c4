#!/usr/bin/env node
require('./address-space.js')(() => require('./load.js').main());
