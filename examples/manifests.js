// Checks the package.json of every installed package: node examples/manifests.js [node_modules folder]
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { any, array, bool, lazy, object, oneOf, string } from 'propshape';

const text = string().isOptional();
const texts = array(string()).isOptional();
const textByName = object(string());
const person = any([string(), object({ name: string(), email: text.email(), url: text })]);
const exportsMap = lazy(() => any([string(), array(exportsMap), object(exportsMap)]).isNullable());

const manifest = object({
  name: string().min(1).max(214),
  version: string().pattern(/^\d+\.\d+\.\d+([-+].+)?$/, 'is not a semantic version'),
  description: text,
  license: text,
  homepage: text.url(),
  private: bool().isOptional(),
  type: oneOf(['commonjs', 'module']).withDefault('commonjs'),
  main: text,
  keywords: texts,
  files: texts,
  author: person.isOptional(),
  contributors: array(person).isOptional(),
  repository: any([string(), object({ type: text, url: string(), directory: text })]).isOptional(),
  bin: any([string(), textByName]).isOptional(),
  engines: textByName.isOptional(),
  scripts: textByName.isOptional(),
  dependencies: textByName.isOptional(),
  devDependencies: textByName.isOptional(),
  peerDependencies: textByName.isOptional(),
  optionalDependencies: textByName.isOptional(),
  exports: exportsMap.isOptional(),
});

function manifestsUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    if (name.startsWith('@')) return manifestsUnder(path);
    const file = join(path, 'package.json');
    return existsSync(file) ? [file, ...manifestsUnder(join(path, 'node_modules'))] : [];
  });
}

function isSound(file) {
  try {
    return manifest.validateValue(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')), file);
  } catch (error) {
    console.warn(`Cannot read ${file}: ${error.message}`);
    return false;
  }
}

const files = manifestsUnder(process.argv[2] ?? 'node_modules');
const unsound = files.filter((file) => !isSound(file));
console.log(`Checked ${files.length} manifests: ${unsound.length} with problems`);
