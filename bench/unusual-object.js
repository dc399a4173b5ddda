// For deopts.js: many ordinary records, and early among them one invalid object with no prototype.
import { strictEqual } from 'node:assert';
import adapter from './libraries/propshape.js';
import { caseOf } from './inputs.js';
import { WORKLOADS } from './models.js';

const { model, orders } = WORKLOADS.record;
const accepts = adapter(false).check(model);
const inputs = Array.from({ length: 200 }, () => JSON.parse(caseOf(model, 'check', 0, orders).json));

for (let call = 0; call < 3_000_000; call++) {
  strictEqual(accepts(inputs[call % inputs.length]), true);
  if (call === 20) strictEqual(accepts(Object.assign(Object.create(null), { id: 'a' })), false);
}
