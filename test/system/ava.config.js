import quick, { SLOW_FILES } from '../../ava.config.js';

export default { ...quick, files: ['test/system/*.test.js', ...SLOW_FILES] };
