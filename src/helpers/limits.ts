export const MAX_ISSUES = 100;
export const MAX_DEPTH = 256;
