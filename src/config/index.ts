export { toEnvExample, toMarkdown } from './documents';
export { explainConfig } from './explain';
export { ConfigFileError } from './file-error';
export { loadConfig } from './load';
export type { ConfigOptions } from './options';
