// Packs the library once, for the tests that use it as a user would.
import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setup() {
  const scratch = mkdtempSync(join(tmpdir(), 'propshape-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  process.env.PROPSHAPE_SCRATCH = scratch;
  execSync(`npm pack --silent --pack-destination "${scratch}"`, { stdio: ['ignore', 'ignore', 'inherit'] });
}
