// The main entry for the export condition `node`. Its schemas switch to generated code when they are used often.
import { withSwitching } from './compile/switching';
import * as builders from './props/builders';
import { Props as allBuilders } from './props/props';

export { formatIssue, SchemaError, ValidationError } from './report/errors';

export const Props = /* @__PURE__ */ withSwitching(allBuilders);
export default Props;

export const any = /* @__PURE__ */ withSwitching(builders.any);
export const array = /* @__PURE__ */ withSwitching(builders.array);
export const bigint = /* @__PURE__ */ withSwitching(builders.bigint);
export const bool = /* @__PURE__ */ withSwitching(builders.bool);
export const date = /* @__PURE__ */ withSwitching(builders.date);
export const duration = /* @__PURE__ */ withSwitching(builders.duration);
export const from = /* @__PURE__ */ withSwitching(builders.from);
export const func = /* @__PURE__ */ withSwitching(builders.func);
export const instanceOf = /* @__PURE__ */ withSwitching(builders.instanceOf);
export const lazy = /* @__PURE__ */ withSwitching(builders.lazy);
export const number = /* @__PURE__ */ withSwitching(builders.number);
export const object = /* @__PURE__ */ withSwitching(builders.object);
export const oneOf = /* @__PURE__ */ withSwitching(builders.oneOf);
export const record = /* @__PURE__ */ withSwitching(builders.record);
export const removed = /* @__PURE__ */ withSwitching(builders.removed);
export const string = /* @__PURE__ */ withSwitching(builders.string);
export const symbol = /* @__PURE__ */ withSwitching(builders.symbol);
export const tuple = /* @__PURE__ */ withSwitching(builders.tuple);
