// The schema has a module of its own, which loads nothing. So the server and its test can both import it.
import Props from 'propshape';

export const schema = Props.object({
  port: Props.number().port().withDefault(8080),
  logLevel: Props.oneOf(['debug', 'info', 'warn']).withDefault('info'),
  timeout: Props.duration().withUnit('s').withDefault(30),
  apiToken: Props.string().min(8).isSecret(),
});

/** What the service answers to a request with this token. */
export function answer(config, token) {
  if (token !== config.apiToken) return { status: 401, body: {} };
  return { status: 200, body: { logLevel: config.logLevel, timeout: config.timeout } };
}
