// Makes the one folder under which tests write their files.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function makeScratch() {
  if (process.env.PROPSHAPE_SCRATCH) return;
  const scratch = mkdtempSync(join(tmpdir(), 'propshape-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  process.env.PROPSHAPE_SCRATCH = scratch;
}
