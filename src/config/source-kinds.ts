// Every kind of source, described once. The rest of the loader asks this table how to treat one.

export interface SourceKind {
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
  file: { rank: 1 },
  envFile: { rank: 2, separators: 'underscores' },
  secretFile: {
    rank: 3,
    separators: 'any',
    isShared: true,
    holdsSecrets: true,
    hasUnusedKeys: true,
  },
  store: { rank: 4, separators: 'any', isShared: true, holdsSecrets: true },
  environment: { rank: 5, separators: 'underscores', isShared: true },
  flag: { rank: 6 },
  overrides: { rank: 7 },
};

/** Sources of one kind keep the order in which they were given. */
export const inRisingRank = <Source extends { kind: SourceName }>(sources: readonly Source[]): Source[] =>
  [...sources].sort((one, other) => SOURCES[one.kind].rank - SOURCES[other.kind].rank);
