// Counts how often each rule has acted. The test reads the rules' names from these files, and fails if one never does.

export const rulesSeen = new Map();

/** Notes that a rule acted if `when` holds, and returns `when`. */
export function saw(rule, when) {
  if (when) rulesSeen.set(rule, (rulesSeen.get(rule) ?? 0) + 1);
  return when;
}
