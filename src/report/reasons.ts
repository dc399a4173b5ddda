import { isProblem, type Finding } from './issue';

/** The findings as people see them: each `no_match` that has reasons gives way to those, which share its fate. */
export const withReasons = (findings: readonly Finding[]): readonly Finding[] => {
  if (!findings.some((finding) => finding.level === 'reason')) return findings;
  let union: Finding;
  return findings.flatMap((finding, index) => {
    if (finding.level !== 'reason') {
      union = finding;
      return findings[index + 1]?.level === 'reason' ? [] : finding;
    }
    const keysBelow = finding.path.length - union.path.length;
    return {
      ...finding,
      level: union.level,
      fallback: union.fallback && { ...union.fallback, keysAbove: union.fallback.keysAbove + keysBelow },
    };
  });
};

export const problemsIn = (findings: readonly Finding[]): Finding[] => withReasons(findings).filter(isProblem);
