// Modules are loaded when needed. That keeps a start quick, and leaves bundlers no import to warn of or to clash with.
import nodeModule from 'node:module';
import { once } from '../../helpers/once';
import { ConfigFileError } from '../formats/file-error';

/** The build defines this in the ES module. In a bundle it may be empty, or name a place that is gone. */
declare const PROPSHAPE_MODULE_URL: string | undefined;

interface BuiltIns {
  crypto: typeof import('node:crypto');
  fs: typeof import('node:fs');
  os: typeof import('node:os');
  path: typeof import('node:path');
  url: typeof import('node:url');
  util: typeof import('node:util');
}

const ABSOLUTE = /^(file:|\/|[a-z]:[\\/]|\\\\)/i;

// Read as a key, so that webpack does not try to follow its calls.
const requireFrom = (base: string): NodeJS.Require => Reflect.get(nodeModule, 'createRequire')(base);

const requireBuiltIn = once(() => requireFrom(process.platform === 'win32' ? 'C:\\' : '/'));

export const builtIn = <Name extends keyof BuiltIns>(name: Name): BuiltIns[Name] =>
  requireBuiltIn()(`node:${name}`) as BuiltIns[Name];

/** The real file, where the command names a link or a folder. */
function mainScript(): string | undefined {
  const given = process.argv[1] ?? '';
  return ABSOLUTE.test(given) ? requireFrom(given).resolve(given) : undefined;
}

/** A host may lack the name that `locate` reads, and `typeof` cannot tell: webpack takes it for granted. */
function ifKnown(locate: () => string | undefined): string | undefined {
  try {
    return locate();
  } catch {
    return undefined;
  }
}

/** Looks beside this module, then beside the main script. The working directory may be anybody's, so not there. */
export function requirePeer<Module>(name: string, file: string): Module {
  const bases = [() => PROPSHAPE_MODULE_URL, () => __filename, mainScript].map(ifKnown);
  for (const base of bases) {
    try {
      if (base && ABSOLUTE.test(base)) return requireFrom(base)(name) as Module;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  throw new ConfigFileError(file, `this format needs the package ${name}; run: npm install ${name}`);
}
