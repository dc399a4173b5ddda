// The main entry for the export condition `node`. Its schemas switch to generated code when they are used often.
import { withSwitching } from './compile/switching';
import * as main from './index';

export * from './index';

export const Props = /* @__PURE__ */ withSwitching(main.Props);
export default Props;

export const any = /* @__PURE__ */ withSwitching(main.any);
export const array = /* @__PURE__ */ withSwitching(main.array);
export const bigint = /* @__PURE__ */ withSwitching(main.bigint);
export const bool = /* @__PURE__ */ withSwitching(main.bool);
export const date = /* @__PURE__ */ withSwitching(main.date);
export const duration = /* @__PURE__ */ withSwitching(main.duration);
export const from = /* @__PURE__ */ withSwitching(main.from);
export const func = /* @__PURE__ */ withSwitching(main.func);
export const instanceOf = /* @__PURE__ */ withSwitching(main.instanceOf);
export const lazy = /* @__PURE__ */ withSwitching(main.lazy);
export const number = /* @__PURE__ */ withSwitching(main.number);
export const object = /* @__PURE__ */ withSwitching(main.object);
export const oneOf = /* @__PURE__ */ withSwitching(main.oneOf);
export const record = /* @__PURE__ */ withSwitching(main.record);
export const removed = /* @__PURE__ */ withSwitching(main.removed);
export const string = /* @__PURE__ */ withSwitching(main.string);
export const symbol = /* @__PURE__ */ withSwitching(main.symbol);
export const tuple = /* @__PURE__ */ withSwitching(main.tuple);
