// The options of an imaginary development server, at the size that a real one has.
import Props, { ValidationError } from 'propshape';

type Names = string | readonly string[];
type Duration = number | string;

export interface Logger {
  info(message: string): void;
}

export interface Route {
  target: string;
  rewrite?: (path: string) => string;
  timeout?: Duration;
  headers?: Record<string, string>;
}

/** The published type. The schema below is checked against it, key for key. */
export interface Options {
  /** The folder to serve. */
  root?: string;
  host?: string;
  port?: number;
  socket?: string;
  base?: string;
  publicUrl?: string;
  index?: Names;
  mode?: 'development' | 'preview';
  https?: true | { cert?: string; key?: string; passphrase?: string };
  cors?: boolean | { origins?: Names; methods?: Names; maxAge?: Duration };
  proxy?: Record<string, string | Route>;
  compress?: { level?: number; minSize?: number };
  watch?: { ignored?: Names; delay?: Duration; maxDelay?: Duration; poll?: boolean };
  auth?: { user: string; password: string };
  plugins?: { order?: Names; [name: string]: Names | boolean | Record<string, unknown> | undefined };
  cache?: Map<string, string>;
  logger?: Logger;
  logLevel?: 'silent' | 'warn' | 'info';
  filter?: (url: string) => boolean;
  onListening?: (url: string) => void;
}

const { any, array, bool, duration, func, number, object, oneOf, removed, string } = Props;

const names = array(string().min(1)).withShorthand(string(), (name) => [name]);

const route = object({
  target: string().url({ schemes: ['http', 'https'] }),
  rewrite: func<(path: string) => string>().isOptional(),
  timeout: duration().withDefault('30 seconds'),
  headers: object(string()).withDefault({}),
}).withShorthand(string(), (target) => ({ target }));

const sharedCache = new Map<string, string>();

export const options = object({
  root: string().withDefault('.').renamedFrom('contentBase'),
  host: string().host().withDefault('localhost'),
  port: number().port().isOptional(),
  socket: string().isOptional(),
  base: string().pattern(/^\//, 'must start with /').withDefault('/'),
  publicUrl: string().url(),
  index: names.withDefault('index.html'),
  mode: oneOf(['development', 'preview']).withDefault('development'),
  https: object({ cert: string().isOptional(), key: string().isOptional(), passphrase: string().isOptional() })
    .requires('cert', ['key'])
    .requires('key', ['cert'])
    .withShorthand(oneOf([true]), () => ({}))
    .isOptional(),
  cors: object({
    origins: names.withDefault('*'),
    methods: names.withDefault(['GET', 'HEAD']),
    maxAge: duration().withDefault('1 hour'),
  })
    .withShorthand(bool(), (isOn) => (isOn ? {} : undefined))
    .isOptional(),
  proxy: object(route)
    .keys(string().pattern(/^\//, 'must start with /'))
    .withDefault({})
    .withHint('A proxy is named by the start of its paths, as in "/api".'),
  compress: object({
    level: number().integer().min(1).max(9).withDefault(6),
    minSize: number().min(0).withDefault(1024),
  }).withDefault({}),
  watch: object({
    ignored: names.withDefault([]),
    delay: duration().withDefault('50ms'),
    maxDelay: duration(),
    poll: bool().isOptional().isDeprecated('changes are now found without polling'),
  })
    .withDerivedDefault('maxDelay', ['delay'], ({ delay }) => 10 * delay)
    .refineKeys(['delay', 'maxDelay'], ({ delay, maxDelay }) => delay <= maxDelay, 'must not be below delay')
    .withDefault({}),
  auth: object({ user: string(), password: string().min(8).isSecret() }).isOptional(),
  plugins: object({ order: names.isOptional() })
    .rest(any([bool(), object()]))
    .withDefault({}),
  cache: Props.instanceOf(Map<string, string>).withDefaultFrom(() => sharedCache, { copy: false }),
  logger: object<Logger>().isOptional(),
  logLevel: oneOf(['silent', 'warn', 'info']).withDefault('info'),
  filter: func<(url: string) => boolean>().withDefault((url) => !url.startsWith('/.')),
  onListening: func<(url: string) => void>().isOptional(),
  inline: removed('the client script is now always added'),
})
  .withDerivedDefault(
    'publicUrl',
    ['https', 'host', 'port', 'base'],
    ({ https, host, port = 8080, base }) => `${https ? 'https' : 'http'}://${host}:${port}${base}`,
  )
  .atMostOne(['port', 'socket'])
  .requires({ mode: 'preview' }, ['auth'])
  .strict({ deep: true })
  .withHint('See https://example.com/dev-server/options')
  .accepting<Options>();

export function createServer(given: Options = {}): void {
  const { root, publicUrl, cors, proxy, onListening } = options.parse(given, 'createServer() options');
  onListening?.(publicUrl);
  console.log(
    `Serving ${root} at ${publicUrl} to ${cors?.origins.join() ?? 'its own origin'}, with ${Object.keys(proxy).length} proxy`,
  );
}

createServer({
  root: 'public',
  port: 3000,
  cors: true,
  proxy: { '/api': 'http://localhost:4000' },
  plugins: { order: 'gzip', gzip: true },
});

// A caller in JavaScript can get anything wrong, and hears of all of it at once.
const fromJavaScript = `{
  "contentBase": "public", "port": 80, "socket": "dev.sock", "https": { "cert": "cert.pem" },
  "proxy": { "api": "http://localhost:4000" }, "compress": { "level": 12 }, "watch": { "ignord": "dist" }
}`;
try {
  createServer(JSON.parse(fromJavaScript));
} catch (error) {
  if (!(error instanceof ValidationError)) throw error;
  console.log(error.message);
}
