// Runs the built library in headless Chromium, on a page that forbids eval.
import { deepStrictEqual } from 'node:assert';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function findBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM_PATH ?? onPath.find(existsSync);
  if (!found) throw new Error('No Chromium on PATH. Install it, or set CHROMIUM_PATH.');
  return found;
}

const dist = join(import.meta.dirname, '../../dist');
const built = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.js'));
const scripts = new Map([
  ['/page.js', join(import.meta.dirname, 'page.js')],
  ...built.map((name) => [`/dist/${name.replaceAll('\\', '/')}`, join(dist, name)]),
]);

const server = createServer(({ url }, response) => {
  const script = scripts.get(url);
  response.writeHead(200, {
    'content-type': script ? 'text/javascript' : 'text/html',
    'content-security-policy': "default-src 'self'",
  });
  response.end(script ? readFileSync(script) : '<!doctype html><script type="module" src="/page.js"></script>');
});

const browser = await chromium.launch({
  executablePath: findBrowser(),
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--disable-gpu',
  ],
});
try {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const page = await browser.newPage();
  const [message] = await Promise.all([
    page.waitForEvent('console', (entry) => entry.type() === 'log'),
    page.goto(`http://127.0.0.1:${server.address().port}/`),
  ]);
  const answers = {
    parsed: { url: 'https://example.com', retry: { wait: 1000 } },
    filled: { retry: { wait: '1s' } },
    verdicts: [true, false],
    report: 'Invalid options: 1 problem\n  url: is required',
  };
  // The one refused attempt of compile() proves that the policy is in force.
  deepStrictEqual(JSON.parse(message.text()), {
    evaluated: {
      answers,
      settings: { url: 'https://ada:[hidden]@example.com', retry: { wait: 2000 } },
      violations: [],
    },
    compiled: { answers, violations: ['eval'] },
  });
  console.log(`Browser test passed in Chromium ${browser.version()}`);
} finally {
  await browser.close();
  server.close();
}
