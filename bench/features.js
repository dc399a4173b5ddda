// Tries each library on the tasks of the README's feature table, and prints what it did: node bench/features.js
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createEnv } from '@t3-oss/env-core';
import convict from 'convict';
import Joi from 'joi';
import Props from 'propshape';
import { loadConfig } from 'propshape/config';
import { describeSchema } from 'propshape/describe';
import { toJSONSchema } from 'propshape/json-schema';
import * as v from 'valibot';
import { z } from 'zod';

const folder = mkdtempSync(join(tmpdir(), 'propshape-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const ours = (shape, options) => loadConfig(Props.object(shape), { envPrefix: '', env: {}, ...options });
const viaJoi = (schema, value, options) => Joi.attempt(value, schema, { abortEarly: false, ...options });
const viaConvict = (shape, { env = {}, args = [], files = [], value = {} } = {}) =>
  convict(shape, { env, args }).loadFile(files).load(value).validate({ allowed: 'strict' }).getProperties();
const viaT3 = (server, runtimeEnv, more) =>
  createEnv({ server, runtimeEnv, onValidationError: (issues) => throwAs(JSON.stringify(issues)), ...more });
function throwAs(message) {
  throw new Error(message);
}

const badFile = file('bad.json', '{\n"port": "x"\n}');
const secretFile = { PIN_FILE: file('pin', 'hunter2\n') };
const bothOrNone = ({ tls, cert }) => !tls || cert;
const withCert = (shape) => z.object(shape).refine(bothOrNone, { path: ['cert'], when: () => true });
const tlsShape = { port: z.coerce.number(), tls: z.any(), cert: z.string().optional() };
const later = async () => false;

/** A library that has no way to express a task is left out of it. t3-env is given zod's schemas. */
const TASKS = {
  'Refuse a default that breaks its own rule': {
    propshape: () => Props.number().min(1).withDefault(0).parse(undefined),
    'zod, default': () => z.number().min(1).default(0).parse(undefined),
    'zod, prefault': () => z.number().min(1).prefault(0).parse(undefined),
    joi: () => viaJoi(Joi.number().min(1).default(0), undefined),
    convict: () => viaConvict({ n: { format: 'nat', default: -1 } }),
    't3-env, prefault': () => viaT3({ N: z.number().min(1).prefault(0) }, {}),
  },
  'Suggest the key that a typo meant': {
    propshape: () => Props.object({ port: Props.number(true) }).parse({ prot: 1 }),
    zod: () => z.strictObject({ port: z.number().optional() }).parse({ prot: 1 }),
    joi: () => viaJoi(Joi.object({ port: Joi.number() }), { prot: 1 }),
    convict: () => viaConvict({ port: 80 }, { value: { prot: 1 } }),
    't3-env': () => viaT3({ PORT: z.string().optional() }, { PROT: '1' }),
  },
  'Keep a wrong password out of the message': {
    propshape: () => ours({ password: Props.string().pattern(/^\d+$/) }, { env: { PASSWORD: 'hunter2' } }),
    zod: () => z.object({ password: z.string().regex(/^\d+$/) }).parse({ password: 'hunter2' }),
    joi: () => viaJoi(Joi.object({ password: Joi.string().pattern(/^\d+$/) }), { password: 'hunter2' }),
    convict: () => viaConvict({ password: { format: ['a'], default: 'hunter2' } }),
    'convict, sensitive': () => viaConvict({ password: { format: ['a'], default: 'hunter2', sensitive: true } }),
    't3-env': () => viaT3({ PASSWORD: z.string().regex(/^\d+$/) }, { PASSWORD: 'hunter2' }),
  },
  'Refuse the port 80abc': {
    propshape: () => ours({ port: Props.number().port() }, { env: { PORT: '80abc' } }),
    zod: () => z.coerce.number().parse('80abc'),
    joi: () => viaJoi(Joi.number().port(), '80abc'),
    convict: () => viaConvict({ port: { format: 'port', default: 1, env: 'PORT' } }, { env: { PORT: '80abc' } }),
    't3-env': () => viaT3({ PORT: z.coerce.number() }, { PORT: '80abc' }),
  },
  'Report a rule between keys beside another problem': {
    propshape: () =>
      Props.object({ port: Props.number(), tls: Props.bool(), cert: Props.string(true) })
        .requires('tls', ['cert'])
        .parse({ port: 'x', tls: true }),
    'zod, when': () => withCert(tlsShape).parse({ port: 'x', tls: true }),
    joi: () =>
      viaJoi(Joi.object({ port: Joi.number(), tls: Joi.bool(), cert: Joi.string() }).with('tls', 'cert'), {
        port: 'x',
        tls: true,
      }),
    't3-env, createFinalSchema': () => viaT3(tlsShape, { port: 'x', tls: true }, { createFinalSchema: withCert }),
  },
  'Read a file, and name the line of a bad value': {
    propshape: () => ours({ port: Props.number() }, { files: [badFile] }),
    convict: () => viaConvict({ port: { format: 'port', default: 1 } }, { files: [badFile] }),
  },
  'Read flags': {
    propshape: () => ours({ port: Props.number() }, { args: ['--port', '80'] }),
    convict: () => viaConvict({ port: { default: 1, arg: 'port' } }, { args: ['--port', '80'] }),
  },
  'Read the secret file that PIN_FILE names': {
    propshape: () => ours({ pin: Props.string() }, { env: secretFile, secretFiles: true }),
    convict: () => viaConvict({ pin: { default: '', env: 'PIN' } }, { env: secretFile }),
    't3-env': () => viaT3({ PIN: z.string() }, secretFile),
  },
  'Take a valibot schema as one setting': {
    propshape: () => ours({ mail: Props.from(v.pipe(v.string(), v.email())) }, { env: { MAIL: 'a@b.co' } }),
    't3-env': () => viaT3({ MAIL: v.pipe(v.string(), v.email()) }, { MAIL: 'a@b.co' }),
  },
  'Export JSON Schema': {
    propshape: () => toJSONSchema(Props.string()),
    zod: () => z.toJSONSchema(z.string()),
    joi: () => Joi.string()['~standard'].jsonSchema.input({ target: 'draft-2020-12' }),
  },
  'Read a schema back as data': {
    propshape: () => describeSchema(Props.oneOf(['a', 'b'])).choices,
    zod: () => z.enum(['a', 'b']).options,
    joi: () => Joi.valid('a', 'b').describe().allow,
    convict: () => convict({ a: { format: ['a', 'b'], default: 'a' } }).getSchema(),
  },
  'Await a check': {
    propshape: () => Props.string().refine(later).parseAsync('a'),
    zod: () => z.string().refine(later).parseAsync('a'),
    joi: () =>
      Joi.string()
        .external(async () => throwAs('refused later'))
        .validateAsync('a'),
    convict: () => viaConvict({ a: { default: 'a', format: later } }),
    't3-env': () => viaT3({ A: z.string().refine(later) }, { A: 'a' }),
  },
};

for (const [task, tries] of Object.entries(TASKS)) {
  console.log(task);
  for (const [library, attempt] of Object.entries(tries)) {
    try {
      console.log(`  ${library} returns ${JSON.stringify(await attempt())}`);
    } catch (error) {
      console.log(`  ${library} throws ${error.message.replace(/\s+/g, ' ')}`);
    }
  }
}
