import base from '../../vitest.config.js';
import { ROOT } from '../workspace.js';

export default {
  ...base,
  root: ROOT,
  test: {
    ...base.test,
    include: ['tools/crosscheck/{peers,compact}.js'],
    testTimeout: 0,
    reporters: ['verbose'],
  },
};
