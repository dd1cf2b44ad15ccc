/** Each role may do what the ones before it may. */
export const keyRoles = ['reader', 'agent', 'reviewer', 'admin'] as const;
export type KeyRole = (typeof keyRoles)[number];

export const covers = (held: KeyRole, needed: KeyRole): boolean => keyRoles.indexOf(held) >= keyRoles.indexOf(needed);
