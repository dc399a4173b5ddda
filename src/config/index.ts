export { redact, type Redacted } from '../redact/redact';
export { toEnvExample } from './documents/env-example';
export { toHelp } from './documents/help';
export { toMarkdown } from './documents/markdown';
export { explainConfig } from './explain';
export { ConfigFileError } from './formats/file-error';
export { loadConfig } from './load';
export type { ConfigOptions, Overrides } from './options';
