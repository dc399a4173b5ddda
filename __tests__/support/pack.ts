// Packs the library once. Jest runs this only when a test in package/ is among those chosen.
import { execSync } from 'node:child_process';
import makeScratch from './scratch';

export default function pack() {
  makeScratch();
  execSync(`npm pack --silent --pack-destination "${process.env.PROPSHAPE_SCRATCH}"`, {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
