// The options that give some secrets, from a store or from a folder of files.
import { folder } from './project';

export const vault = (value, more) => ({ secrets: [{ name: 'vault', value }], ...more });

export function mounted(value, more) {
  const { path, write } = folder();
  for (const [name, content] of Object.entries(value)) write(name, content);
  return { secretsDir: path, ...more };
}
