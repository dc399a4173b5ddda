// Every issue in German, from its code, path, received and params alone: node examples/german.js
import { argv } from 'node:process';
import { fileURLToPath } from 'node:url';
import Props from 'propshape';

const TYPES = {
  string: 'ein Text',
  number: 'eine Zahl',
  bigint: 'eine ganze Zahl',
  bool: 'ein Wahrheitswert',
  date: 'ein Datum',
  duration: 'eine Dauer',
  symbol: 'ein Symbol',
  func: 'eine Funktion',
  array: 'eine Liste',
  tuple: 'eine Liste',
  object: 'ein Objekt',
  record: 'ein Objekt',
  instanceOf: 'eine Instanz der verlangten Klasse',
};

const FORMATS = {
  email: 'eine E-Mail-Adresse',
  url: 'eine vollständige URL',
  uuid: 'eine UUID',
  hostname: 'ein Hostname',
  host: 'ein Hostname oder eine IP-Adresse',
  ip: 'eine IP-Adresse',
  integer: 'eine ganze Zahl',
  finite: 'eine endliche Zahl',
  port: 'ein Port',
};

const UNITS = { string: ' Zeichen', array: ' Einträge', tuple: ' Einträge', duration: ' ms' };

const list = (values) => values.map((value) => JSON.stringify(value)).join(', ');
const suggest = ({ suggestion }) => (suggestion === undefined ? '' : `; meinten Sie ${JSON.stringify(suggestion)}?`);

/** `received` repeats a text or a number as it is, but names an object or a list in English. */
const not = ({ received }) => (/^an? /.test(received) ? '' : `, nicht ${received.replace('[hidden]', '[verborgen]')}`);

function bound({ params: { type, rule, limit } }, words) {
  if (type === 'date') return `muss ${limit} oder ${rule === 'min' ? 'später' : 'früher'} sein`;
  return `braucht ${words} ${limit}${UNITS[type] ?? ''}`;
}

function missing({ params: { rule, keys } }) {
  if (rule === 'atLeastOne') return `braucht mindestens eines von ${list(keys)}`;
  return rule === 'requires' ? `fehlt, wird aber wegen ${list(keys.slice(0, -1))} gebraucht` : 'fehlt';
}

function format(issue) {
  const { type, rule, limit, choices } = issue.params;
  if (rule === 'unique' || rule === 'uniqueBy') return 'darf sich nicht wiederholen';
  if (rule === 'pattern') return `muss zu ${limit} passen${not(issue)}`;
  if (rule === 'multipleOf') return `muss ein Vielfaches von ${limit} sein${not(issue)}`;
  const schemes = rule === 'url' && choices ? ` mit dem Schema ${list(choices)}` : '';
  return `muss ${FORMATS[rule] ?? TYPES[type] ?? 'lesbar'}${schemes} sein${not(issue)}`;
}

function custom({ params: { rule, keys } }) {
  if (rule === 'atMostOne') return `darf höchstens eines von ${list(keys)} haben`;
  return rule === 'renamedFrom' ? `widerspricht ${list(keys.slice(1))}` : 'hat die Prüfung nicht bestanden';
}

const oneOf = (issue, choices) =>
  `muss ${choices ? `eines von ${list(choices)}` : 'ein erlaubter Wert'} sein${not(issue)}`;

export const translations = {
  missing,
  type: (issue) => `muss ${TYPES[issue.params.type] ?? 'lesbar'} sein${not(issue)}`,
  not_one_of: (issue) => oneOf(issue, issue.params.choices) + suggest(issue.params),
  too_small: (issue) => bound(issue, issue.params.rule === 'greaterThan' ? 'mehr als' : 'mindestens'),
  too_big: (issue) => bound(issue, issue.params.rule === 'lessThan' ? 'weniger als' : 'höchstens'),
  format,
  unknown_key: ({ params }) => `ist unbekannt${suggest(params)}`,
  no_match: ({ params }) =>
    `hat keine der erlaubten Formen${params.choices ? ` (zum Beispiel ${list(params.choices)})` : ''}${suggest(params)}`,
  custom,
  limit: ({ params }) => `überschreitet die Grenze von ${params.limit}`,
};

const ABOUT = { default: 'der Standardwert ', name: 'der Name ' };

/** Pass this to `withMessage`, with `{ deep: true }`. */
export function inGerman(issue) {
  const message = translations[issue.code]?.(issue);
  return message && (ABOUT[issue.params.about] ?? '') + message;
}

if (argv[1] === fileURLToPath(import.meta.url)) {
  const options = Props.object({
    name: Props.string().min(3),
    level: Props.oneOf(['debug', 'info']),
    timeout: Props.duration().withDefault('30s'),
  })
    .strict()
    .withMessage(inGerman, { deep: true });

  const { issues } = options.safeParse({ name: 'a', level: 'degub', timout: 5 });
  for (const { path, message } of issues) console.log(`${path.join('.')} ${message}`);
}
