import type { Issue } from '../report/issue';

export type StandardAnswer<Out> = { readonly value: Out; readonly issues?: undefined } | { readonly issues: Issue[] };

/** The Standard Schema v1 interface, through which frameworks use a schema. */
export interface StandardProps<In, Out> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (
    value: unknown,
    options?: { readonly libraryOptions?: Record<string, unknown> | undefined } | undefined,
  ) => StandardAnswer<Out> | Promise<StandardAnswer<Out>>;
  readonly types?: { readonly input: In; readonly output: Out } | undefined;
}

/** What `Props.from` needs of another library's Standard Schema. */
export interface StandardTypes<In, Out> {
  readonly vendor: string;
  readonly validate: (value: unknown) => unknown;
  readonly types?: { readonly input: In; readonly output: Out } | undefined;
}
