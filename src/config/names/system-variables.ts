import type { Setting } from '../settings/settings';

/** Systems, shells and npm set these for every program. */
export const SYSTEM_VARIABLES: ReadonlySet<string> = new Set(
  [
    'USER USERNAME LOGNAME HOSTNAME COMPUTERNAME PATH HOME PWD OLDPWD SHELL TERM LANG TEMP TMP TMPDIR OS MAIL DISPLAY',
    'COLOR EDITOR NODE INIT_CWD',
  ].flatMap((names) => names.split(' ')),
);

/** Runners, containers and common tools add these. Each is one respelling away from an everyday setting. */
const TOOL_VARIABLES = new RegExp(
  `^(${[
    'HOSTTYPE OSTYPE HISTFILE HISTSIZE COLORTERM APPDATA HOMEPATH USERPROFILE SESSIONNAME Path SystemRoot ProgramData',
    '(http|https|no|all|ftp)_proxy container ImageOS ImageVersion npm_\\w+ PG[A-Z]+ (GO|MAN|CLASS|PYTHON)PATH KUBECONFIG',
    '(NIX_)?SSL_CERT_FILE CI_SERVER_TLS_CA_FILE AWS_\\w+_FILE',
  ]
    .join(' ')
    .replace(/ /g, '|')})$`,
);

/** Docker's `HOSTNAME` is nobody's attempt at `HOST_NAME`. */
export const isCommonVariable = (name: string): boolean => SYSTEM_VARIABLES.has(name) || TOOL_VARIABLES.test(name);

/** Whether a setting has the system's name only by chance, as `user` has `USER`. A key that is written in capitals is meant. */
export const isNamedByChance = ({ path }: Setting, name: string): boolean =>
  SYSTEM_VARIABLES.has(name) && path.join('_') !== name;
