// A small build tool. Its options are put together from a base, some plugins and a preset.
import Props, { type Infer } from 'propshape';

// A constraint of the tool's own. It has a name to match on, and words for reports and documents.
const semver = Props.string()
  .trim()
  .refine((text) => /^\d+\.\d+\.\d+$/.test(text), { rule: 'semver', expected: 'a semantic version' });

const base = Props.object({
  entry: Props.string(),
  version: Props.any([Props.oneOf(['auto']), semver]).withDefault('auto'),
  output: Props.object({
    dir: Props.string().withDefault('dist'),
    minify: Props.bool().withDefault(false),
  }).withDefault({}),
  rules: Props.object(Props.oneOf(['off', 'warn', 'error'])).withDefault({}),
}).strict({ deep: true });

// Each plugin would come from a package of its own, with its keys and its rules.
const serve = Props.object({ port: Props.number().port().isOptional(), socket: Props.string().isOptional() })
  .atMostOne(['port', 'socket'])
  .withHint('See the manual of the serve plugin');

const upload = Props.object({ bucket: Props.string().isOptional(), login: Props.string().isOptional() })
  .requires('bucket', ['login'])
  .isSecret();

// These two share the section `output` with the base, and each adds a key to it.
const maps = Props.object({ output: Props.object({ sourceMap: Props.bool().withDefault(true) }) });
const banner = Props.object({ output: Props.object({ banner: Props.string().isOptional() }) });

const options = base.extend(serve).extend(upload).extend(maps).extend(banner);
const production = options.withPreset({
  entry: 'src/main.ts',
  output: { dir: 'release', minify: true },
  rules: { 'no-console': 'error', 'no-debugger': 'error' },
});

function build({ entry, output, version, rules }: Infer<typeof production>): void {
  console.log(`Building ${entry} into ${output.dir}, version ${version}${output.minify ? ', minified' : ''}`);
  console.log(`Source map: ${output.sourceMap}, banner: ${output.banner}, rules: ${JSON.stringify(rules)}`);
}

build(production.parse({ version: ' 1.2.3 ', output: { dir: 'out', banner: 'v1' }, rules: { 'no-console': 'off' } }));

const result = production.safeParse({ version: 'next', port: 80, socket: 'a.sock', bucket: 'assets' }, 'build options');
if (!result.success) console.log(result.error.message);
