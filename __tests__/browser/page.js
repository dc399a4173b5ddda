/* global document */
const violations = [];
document.addEventListener('securitypolicyviolation', ({ blockedURI }) => violations.push(blockedURI));

/** Violations are reported in a later task. */
const violationsSoFar = () => new Promise((resolve) => globalThis.setTimeout(() => resolve([...violations]), 200));

const answersOf = (schema) => ({
  parsed: schema.parse({ url: 'https://example.com' }),
  filled: schema.valueOrDefault(),
  verdicts: [{ url: 'https://example.com' }, { url: 'nowhere' }].map((value) => schema.accepts(value)),
  report: schema.safeParse({}).error.message,
});

async function exercise() {
  const { default: Props } = await import('/dist/index.js');
  const schema = Props.object({
    url: Props.string().url(),
    retry: Props.object({ wait: Props.duration().withDefault('1s') }).withDefault({}),
  });
  const { readEnv, redact } = await import('/dist/env.js');
  const env = { VITE_URL: 'https://ada:secret@example.com', VITE_RETRY_WAIT: '2s', DEV: true };
  const settings = redact(schema, readEnv(schema, env, { envPrefix: 'VITE' }));
  const evaluated = { answers: answersOf(schema), settings, violations: await violationsSoFar() };
  const { compile } = await import('/dist/compile.js');
  return { evaluated, compiled: { answers: answersOf(compile(schema)), violations: await violationsSoFar() } };
}

// The page starts the work itself, since code that the test driver runs may be exempt from the policy.
exercise().then(
  (results) => console.log(JSON.stringify(results)),
  (error) => console.log(JSON.stringify(error.stack)),
);
