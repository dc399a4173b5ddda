import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { version } from '../../package.json';

export const ROOT = join(__dirname, '../..');

export function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  return { status, output: (stdout + stderr).trimEnd() };
}

/** An empty folder that is removed when the tests end. */
export function folder() {
  const path = mkdtempSync(join(process.env.PROPSHAPE_SCRATCH, 'folder-'));
  return {
    path,
    write(name, content) {
      const file = join(path, name);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
      return file;
    },
  };
}

/** A folder with the packed library installed, and nothing else. */
export function project() {
  const { path, write } = folder();
  write('package.json', '{ "private": true }');
  execSync(`npm install --offline --no-audit --no-fund ../propshape-${version}.tgz`, { cwd: path, stdio: 'pipe' });
  return {
    path,
    write,
    run: (name, code) => node(path, write(name, code)),
    add(name, installedAs = name) {
      mkdirSync(dirname(join(path, 'node_modules', name)), { recursive: true });
      symlinkSync(join(ROOT, 'node_modules', installedAs), join(path, 'node_modules', name), 'junction');
    },
    tsc(files, options, compiler = 'typescript') {
      // Checking TypeScript's own declarations would take most of the time. Ours are still checked.
      const common = { strict: true, target: 'es2022', types: [], outDir: 'out', skipDefaultLibCheck: true };
      const compilerOptions = { ...common, ...options };
      write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
      return node(path, require.resolve(`${compiler}/bin/tsc`));
    },
  };
}

/** The blocks of a page that have a title, by that title. */
export const filesIn = (page) =>
  Object.fromEntries(
    [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```\w+ title="(.*)"\n([^]*?)^```/gm)].map(
      ([, name, text]) => [name, text],
    ),
  );
