export { toEnvExample } from './documents/env-example';
export { explainConfig } from './documents/explain';
export { ConfigFileError } from './formats/file-error';
export { loadConfig } from './load';
export { toMarkdown } from './documents/markdown';
export type { ConfigOptions } from './options';
