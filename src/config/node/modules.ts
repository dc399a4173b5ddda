// A parser is loaded when needed. That keeps a start quick, and leaves bundlers no import to warn of or to clash with.
import { ConfigFileError } from '../formats/file-error';

/** The build defines this in the ES module. In a bundle it may be empty, or name a place that is gone. */
declare const PROPSHAPE_MODULE_URL: string | undefined;

const ABSOLUTE = /^(file:|\/|[a-z]:[\\/]|\\\\)/i;

const requireFrom = (base: string): NodeJS.Require => process.getBuiltinModule('node:module').createRequire(base);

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
