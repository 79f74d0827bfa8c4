import base from '../../vitest.config.js';
import { ROOT } from '../workspace.js';

export default {
  ...base,
  root: ROOT,
  test: { ...base.test, include: ['tools/crosscheck/peers.js'], testTimeout: 0, reporters: ['verbose'] },
};
