// A service that follows its YAML file, and asks its secret store again on SIGHUP: node server.js [FILE]
// It needs the package yaml. Try: curl -H 'x-token: example-token' http://127.0.0.1:8080
import { createServer } from 'node:http';
import { watchConfig } from 'propshape/watch';
import { answer, schema } from './settings.js';

// Your secret store's client goes here.
const askStore = async () => ({ APP_API_TOKEN: 'example-token', OTHER_SERVICES_KEY: 'not ours' });
const fetchSecrets = async () => [{ name: 'vault', value: await askStore() }];

const live = watchConfig(
  schema,
  {
    files: [process.argv[2] ?? new URL('config.yaml', import.meta.url)],
    secrets: await fetchSecrets(),
    envPrefix: 'APP',
  },
  {
    onChange: (_config, { changed }) => console.log(`Changed: ${changed.map((path) => path.join('.')).join(', ')}`),
    onError: (error) => console.error(`Keeping the last good configuration. ${error.message}`),
  },
);

process.on('SIGHUP', () => {
  fetchSecrets().then(
    (secrets) => live.reload({ secrets }),
    () => console.error('The secret store did not answer.'),
  );
});

const server = createServer((request, response) => {
  // One request sees one configuration.
  const config = live.current;
  if (config.logLevel === 'debug') console.log(`${request.method} ${request.url}`);
  const { status, body } = answer(config, request.headers['x-token']);
  response.writeHead(status).end(JSON.stringify(body));
});

server.listen(live.current.port, '127.0.0.1', () => console.log(`Listening on port ${server.address().port}`));
