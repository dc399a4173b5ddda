// An ESLint rule that refuses an import which leads back to its own file. Imports of types count too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const resolveImport = (from, specifier) =>
  specifier.startsWith('.')
    ? ['.ts', '/index.ts'].map((ending) => join(dirname(from), specifier + ending)).find(existsSync)
    : undefined;

const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    importsByFile.set(
      file,
      importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []),
    );
  }
  return importsByFile.get(file);
}

/** The files on a way from `file` to `target`, if there is one. */
function wayTo(target, file, visited = new Set()) {
  if (file === target) return [file];
  if (visited.has(file)) return undefined;
  visited.add(file);
  for (const imported of importsOf(file)) {
    const rest = wayTo(target, imported, visited);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

export const noImportCycles = {
  create(context) {
    function check({ source }) {
      const imported = source && resolveImport(context.filename, source.value);
      const way = imported && wayTo(context.filename, imported);
      if (!way) return;
      const names = way.map((file) => relative(context.cwd, file));
      context.report({ node: source, message: `This import makes a cycle: ${names.join(' -> ')}` });
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
