export { serve } from './server/server.js';
