// TypeScript's language service, on a project that has the packed library.
import { readFileSync } from 'node:fs';

/** Opens one module. `hover(name)` asks about the last place where that name stands. */
export function openInEditor(app, compiler, code) {
  const ts = jest.requireActual(compiler);
  const file = app.write('editor.mts', code);
  const options = {
    strict: true,
    declaration: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    moduleResolution: ts.ModuleResolutionKind.NodeNext,
  };
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? code : readFileSync(name, 'utf8')),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  return {
    hover(text) {
      const {
        displayParts,
        documentation,
        tags = [],
      } = service.getQuickInfoAtPosition(file, code.lastIndexOf(text) + text.length - 1);
      const type = ts
        .displayPartsToString(displayParts)
        .replace(/\s+/g, ' ')
        .replace(/^.*?: /, '');
      const hover = { type, doc: ts.displayPartsToString(documentation) };
      return tags.some(({ name }) => name === 'example') ? { ...hover, hasExample: true } : hover;
    },
    /** The compile errors on the line that holds this text. */
    errorsAt(text) {
      const start = code.lastIndexOf('\n', code.indexOf(text));
      const end = code.indexOf('\n', start + 1);
      return service
        .getSemanticDiagnostics(file)
        .filter((error) => error.start > start && error.start < end)
        .map((error) =>
          [error, ...(error.relatedInformation ?? []).filter(({ file: at }) => at?.fileName === file)]
            .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
            .join('\n'),
        );
    },
    completionsAfter: (text) =>
      service.getCompletionsAtPosition(file, code.indexOf(text) + text.length).entries.map(({ name }) => name),
    declarations: () => service.getEmitOutput(file, true).outputFiles[0].text,
  };
}
