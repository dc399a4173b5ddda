// Every kind of source, described once. The rest of the loader asks this table how to treat one.
import type { ConfigOptions } from './options';

export interface SourceKind {
  /** The option of `loadConfig` that gives it. */
  option: keyof ConfigOptions;
  /** A source of a higher rank wins. */
  rank: number;
  /** Its values are secret, so one is opened only when its name is known to be ours. */
  holdsSecrets?: true;
  /** Other programs put their own names there too, so a name that we do not know is most often no mistake. */
  isShared?: true;
  /** An operator mounts all the keys of a secret, such as `db/uri` and `db/ca.crt`, whichever of them we use. */
  hasUnusedKeys?: true;
  /**
   * What may stand between the words of a name. With `underscores`, a name is a variable's: `APP_DB_PASSWORD`. With `any`,
   * it may also be a path, in any letter case: `db.password`, `db/password` or `Db--Password`.
   */
  separators?: 'underscores' | 'any';
}

export type SourceName = 'file' | 'envFile' | 'secretFile' | 'store' | 'environment' | 'flag' | 'overrides';

export const SOURCES: Readonly<Record<SourceName, SourceKind>> = {
  file: { option: 'files', rank: 1 },
  envFile: { option: 'envFiles', rank: 2, separators: 'underscores' },
  secretFile: {
    option: 'secretsDir',
    rank: 3,
    separators: 'any',
    isShared: true,
    holdsSecrets: true,
    hasUnusedKeys: true,
  },
  store: { option: 'secrets', rank: 4, separators: 'any', isShared: true, holdsSecrets: true },
  environment: { option: 'env', rank: 5, separators: 'underscores', isShared: true },
  flag: { option: 'args', rank: 6 },
  overrides: { option: 'overrides', rank: 7 },
};

/** Sources of one kind keep the order in which they were given. */
export const inRisingRank = <Source extends { kind: SourceName }>(sources: readonly Source[]): Source[] =>
  [...sources].sort((one, other) => SOURCES[one.kind].rank - SOURCES[other.kind].rank);
