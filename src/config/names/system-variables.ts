/** Systems and shells set these for every program. */
export const SYSTEM_VARIABLES: ReadonlySet<string> = new Set(
  'USER USERNAME LOGNAME HOSTNAME COMPUTERNAME PATH HOME PWD SHELL TERM LANG TEMP TMP OS'.split(' '),
);

/** Runners, containers and common tools add these. Each is one respelling away from an everyday setting. */
const TOOL_VARIABLES: ReadonlySet<string> = new Set(
  [
    'TMPDIR MAIL HOSTTYPE OSTYPE HISTFILE HISTSIZE COLORTERM APPDATA HOMEPATH USERPROFILE SESSIONNAME Path',
    'http_proxy https_proxy no_proxy all_proxy ftp_proxy container ImageOS ImageVersion',
    'SSL_CERT_FILE NIX_SSL_CERT_FILE CI_SERVER_TLS_CA_FILE AWS_CONFIG_FILE AWS_WEB_IDENTITY_TOKEN_FILE',
  ].flatMap((names) => names.split(' ')),
);

/** Docker's `HOSTNAME` is nobody's attempt at `HOST_NAME`. */
export const isCommonVariable = (name: string): boolean => SYSTEM_VARIABLES.has(name) || TOOL_VARIABLES.has(name);
