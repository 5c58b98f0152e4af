export { writeSite } from './site/write-site.js';
