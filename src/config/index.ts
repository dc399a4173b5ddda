export { toEnvExample } from './env-example';
export { explainConfig } from './explain';
export { ConfigFileError } from './file-error';
export { loadConfig } from './load';
export { toMarkdown } from './markdown';
export type { ConfigOptions } from './options';
