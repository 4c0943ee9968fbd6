/** Decides whether a new name is valid. Stored names are never checked. */
export type NameRule = RegExp | ((name: string) => boolean);

export type NameProblem = 'name-start' | 'name-character' | 'name-end' | 'name-rule';

export function nameProblem(name: string, rule?: NameRule): NameProblem | null {
  if (rule) {
    const passes = typeof rule === 'function' ? rule(name) : name.search(rule) >= 0;
    return passes ? null : 'name-rule';
  }
  if (!/^\p{L}/u.test(name)) return 'name-start';
  if (/[^\p{L}\p{M}\p{Nd}_]/u.test(name)) return 'name-character';
  return name.endsWith('_') ? 'name-end' : null;
}
