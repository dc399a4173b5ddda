// What a person sees in an editor: hovers, doc comments and compile errors.
import { openInEditor } from '../support/editor';
import { project } from '../support/project';

const app = project();
const HEAD = `import Props, { type Filled, type Input, type ReadonlyInput, type Schema } from 'propshape';
const { any, array, bigint, bool, date, duration, func, instanceOf, lazy, number, object, oneOf, removed, string, symbol, tuple } = Props;
interface Menu { label: string }
declare const menu: Schema<Menu>;
declare const foreign: { '~standard': { vendor: string; validate(): {}; types?: { input: string; output: number } } };
`;

// Each row: a schema, its output, and its input where that differs.
const BUILDERS = [
  ['string()', 'string'],
  ['number()', 'number'],
  ['bool()', 'boolean'],
  ['bigint()', 'bigint'],
  ['symbol()', 'symbol'],
  ['date()', 'Date'],
  ['duration()', 'number', 'string | number'],
  ['number().coerce()', 'number', 'string | number'],
  ['func()', '(...args: unknown[]) => unknown'],
  ['func<(url: string) => void>()', '(url: string) => void'],
  ["oneOf(['dev', 'prod'])", '"dev" | "prod"'],
  ["oneOf(['dev', 'prod']).withDefault('dev')", '"dev" | "prod"', '"dev" | "prod" | undefined'],
  ['instanceOf(RegExp)', 'RegExp'],
  ['any()', 'unknown'],
  ['any([string(), number()])', 'string | number'],
  ['array()', 'unknown[]'],
  ["array(oneOf(['dev', 'prod']))", '("dev" | "prod")[]'],
  ['tuple([string(), number(true)])', '[string, (number | undefined)?]'],
  ['object()', 'Record<string, unknown>'],
  ['object(bool())', 'Record<string, boolean>'],
  ['object({ a: number(true, 1) })', '{ a: number; }', '{ a?: number | undefined; }'],
  ['object({ a: string() }).extend({ b: bool() })', '{ a: string; b: boolean; }'],
  ["object({ a: string(), b: bool() }).pick(['a'])", '{ a: string; }'],
  ["object({ a: string(), b: bool() }).omit(['a'])", '{ b: boolean; }'],
  ['object({ a: string() }).partial()', '{ a?: string | undefined; }'],
  ['object({ a: string() }).extend(object({ b: bool() }))', '{ a: string; b: boolean; }'],
  ["object({ a: string() }).withPreset({ a: 'b' })", '{ a: string; }', '{ a?: string | undefined; }'],
  ['number(true, 1).isRequired()', 'number'],
  ['object({ a: string() }).rest(string())', '{ a: string; } & Record<string, string>'],
  [
    "object({ a: string(), b: bool() }).withDerivedDefault('b', ['a'], Boolean)",
    '{ a: string; b: boolean; }',
    '{ a: string; b?: boolean | undefined; }',
  ],
  ["lazy(() => oneOf(['dev', 'prod']))", '"dev" | "prod"'],
  ["removed('gone')", 'undefined'],
  ['menu', 'Menu'],
  ['object<Menu>()', 'Menu'],
  ['any<Menu | false>()', 'false | Menu'],
  ['Props.from(foreign)', 'number', 'string'],
  ['object({ label: string() }).accepting<Menu>()', '{ label: string; }', 'Menu'],
  ['string().isOptional()', 'string | undefined'],
  ['string().isNullable()', 'string | null'],
  ['string().transform(Number)', 'number', 'string'],
  ['number().withShorthand(bool(), Number)', 'number', 'number | boolean'],
];
const MODIFIERS = [
  '.isOptional()',
  '.isNullable()',
  '.withDefault(null)',
  '.withDefaultFrom(() => undefined as never)',
  '.withShorthand(oneOf([0]), () => undefined as never)',
  '.transform((value) => [value])',
  ".isSecret().isPublic().isDeprecated().renamedFrom('old').withEnv('A').withDescription('').withHint('a').check(() => {}).refine(Boolean)",
];
const COMBINED = BUILDERS.flatMap(([builder]) => MODIFIERS.map((modifier) => [builder + modifier]));
const ALL = [...BUILDERS, ...COMBINED];

/** Any name of a type but those of the language and of this test. */
const HELPER = /\b(?!(Record|Date|RegExp|Menu|Type)\b)[A-Z]\w+/;

const DOCUMENTED = [
  '',
  '.extend({ more: bool() })',
  '.extend({ other: bool() })',
  ".pick(['port'])",
  ".omit(['other'])",
  '.partial()',
  ".withDerivedDefault('port', ['other'], Number)",
  ".withDerivedDefault('other', ['port'], String)",
  ".extend({ more: bool() }).partial().extend({ other: bool() }).omit(['more']).extend({ last: bool() })",
  Array.from({ length: 100 }, (_, index) => `.extend({ key${index}: number(), other: string() })`).join(''),
];

const MISTAKES = [
  ['object({ a: Props.string });', /Props.string\(\)/],
  ['object({ a: string(), b: 5 });', /Props.string\(\)/],
  ['object({ a: { b: string() } });', /a schema/],
  ['object({ a: string() }).extend({ b: Props.bool });', /Did you mean to call/],
  [
    'object({ a: object({ b: bool(true) }) }).accepting<{ a: { b?: true; c?: 1 } }>();',
    /"The schema lacks the key a.c."/,
  ],
  ['object({ a: array(object({ b: bool(true) })) }).accepting<{ a: {}[] }>();', /"The type lacks the key a\[\].b."/],
  ['object({ a: number() }).accepting<{ a: string }>();', /a value for a that the schema refuses/],
  ['object(Props.string);', /Props.string\(\)/],
  ['object({ a: string() }, true, { a: 1 });', /'number' is not assignable to type 'string'/],
  ["oneOf(['dev', 'prod']).withDefault('test');", /"test"/],
  ["string().default('a');", /withDefault\(value\)/],
  ['number().int();', /integer\(\)/],
  ['string().regex(/a/);', /pattern\(regexp\)/],
  ["bool().describe('a');", /withDescription\(text\)/],
  ['object({ a: number() }).withPreset({ a: 1, b: 2 });', /is not a key of the shape/],
];

const code = [
  HEAD,
  ...ALL.map(
    ([schema], index) => `const schema${index} = object({ key: ${schema} });
    declare const input${index}: Input<typeof schema${index}>, filled${index}: Filled<typeof schema${index}>, readonly${index}: ReadonlyInput<typeof schema${index}>;
    const output${index} = schema${index}.parse(0), sparse${index} = schema${index}.valueOrDefault();
    [output${index}.key, input${index}.key, filled${index}.key, sparse${index}.key, readonly${index}.key];`,
  ),
  ...BUILDERS.map((_, index) => `const wrong${index}: Menu[] = output${index}.key;`),
  ...DOCUMENTED.map(
    (
      chain,
      index,
    ) => `export const documented${index} = object({\n/** Doc ${index}. */\nport: number(), other: string() })${chain};
    documented${index}.parse(0).port; declare const given${index}: Input<typeof documented${index}>; given${index}.port;`,
  ),
  ...MISTAKES.map(([line]) => line),
  `const library = object({ tags: array(string()).separatedBy(':'), pair: tuple([number(), array(number())]) });
  const frozen = { tags: ['a'], pair: [1, [2]] } as const;
  const asConst: ReadonlyInput<typeof library> = frozen;
  declare const mutable: Input<typeof library>; mutable.tags.push('b');
  `,
].join('\n');

describe.each(['typescript', 'typescript-5.4'])('%s', (compiler) => {
  const editor = openInEditor(app, compiler, code);
  const typeOf = (stage, index) => editor.hover(`${stage}${index}.key`).type;

  test.each(BUILDERS.map(([schema, output, input = output], index) => [schema, output, input, index]))(
    '%s shows as %s',
    (_schema, output, input, index) => {
      expect([typeOf('output', index), typeOf('input', index)]).toEqual([output, input]);
      expect(editor.errorsAt(`wrong${index}:`)).toEqual([expect.not.stringMatching(/Marks|Leaf|Stages|At</)]);
    },
  );

  test('no helper type shows for any builder with any modifier', () => {
    const shown = ALL.flatMap(([schema], index) =>
      ['output', 'input', 'filled', 'sparse', 'readonly'].map((stage) => [schema, stage, typeOf(stage, index)]),
    );
    expect(shown.filter(([, , type]) => HELPER.test(type))).toEqual([]);
  });

  test('doc comments on keys survive each new shape, in a declaration file too', () => {
    const declarations = editor.declarations();
    const found = DOCUMENTED.map((_, index) => [
      editor.errorsAt(`documented${index}.parse`),
      editor.hover(`documented${index}.parse(0).port`).doc,
      editor.hover(`given${index}.port`).doc,
      declarations.includes(`/** Doc ${index}. */`),
    ]);
    expect(found).toEqual(DOCUMENTED.map((_, index) => [[], `Doc ${index}.`, `Doc ${index}.`, true]));
  });

  test.each(MISTAKES)('%s gets one short error', (line, expected) => {
    const errors = editor.errorsAt(line);
    expect(errors).toEqual([expect.stringMatching(expected)]);
    expect(errors[0]).toMatch(/^[^]{0,400}$/);
  });

  test.each(['.withHint', '.check', '.accepting', 'Props.from', '.separatedBy'])('%s has a doc comment', (name) => {
    expect(editor.hover(name).doc).toMatch(/^[A-Z].{30}/);
  });

  test('ReadonlyInput takes an as const value, and Input can be changed', () => {
    expect([editor.errorsAt('asConst'), editor.errorsAt('const mutable')]).toEqual([[], []]);
  });
});

describe.each(['typescript', 'typescript-5.4'])('help in %s', (compiler) => {
  const CALLS =
    `any([]) any() array(string()) bigint() bool() date() duration() from(foreign) func() instanceOf(URL) lazy(()=>menu)
    number() object({}) object(menu) oneOf([1]) removed('') string() symbol() tuple([])`.split(/\s+/);
  const VERBS = 'validate validateValue accepts parse parseOrDefault safeParse valueOrDefault'.split(' ');
  const calls = [...CALLS.map((call) => `Props.${call}`), ...VERBS.map((verb) => `menu.${verb}({ label: '' })`)];
  const guesses = ['boolean', 'enum', 'union'].map((name) => `Props.${name}()`);
  const lines = [...calls, ...guesses].map((line, index) => `/*${index}*/${line};`);
  const editor = openInEditor(app, compiler, `${HEAD}${lines.join('\n')}\nexport const again = Props;\n`);

  test('each builder and verb has an example', () => {
    expect(calls.filter((_call, index) => !editor.hover(lines[index].split('(')[0]).hasExample)).toEqual([]);
  });

  test.each(guesses)('the error for %s names our spelling', (guess) => {
    expect(editor.errorsAt(guess)).toEqual([expect.stringContaining('boolean is bool(), enum is oneOf([...])')]);
  });

  test('Props can be exported again', () => {
    expect(editor.declarations()).toContain('again');
  });
});

test("overrides offers the schema's keys", () => {
  const code = `${HEAD}import { loadConfig } from 'propshape/config';
    loadConfig(object({ db: object({ host: string(), port: number() }) }), { overrides: { db: {  } } });`;
  expect(openInEditor(app, 'typescript', code).completionsAfter('overrides: { db: { ')).toEqual(['host', 'port']);
});
