import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { ConfigFileError } from '../formats/file-error';

/** Looks beside this module, then in the working directory, since a bundle may not know where it lies. */
export function requirePeer<Module>(name: string, file: string): Module {
  const own = typeof __filename === 'string' ? [__filename] : [];
  for (const base of [...own, resolve('index.js')]) {
    try {
      return createRequire(base)(name) as Module;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  throw new ConfigFileError(file, `this format needs the package ${name}; run: npm install ${name}`);
}
