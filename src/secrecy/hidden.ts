export const HIDDEN = '[hidden]';
