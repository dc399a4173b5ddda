// The first call of esbuild starts a thread and a process. Left running, they keep Jest's worker from exiting.
import { stop } from 'esbuild';

export { buildSync, transformSync } from 'esbuild';

afterAll(stop);
