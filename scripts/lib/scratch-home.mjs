/** These would lead past a scratch home, to the user's own backend, database or vault. */
const elsewhere = /^HOLDOVER_(URL|TOKEN|DATABASE_URL|VAULT)$/i;

/** This process's environment, with all of Holdover's data in `home`. */
export function withScratchHome(home) {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !elsewhere.test(name))),
    HOLDOVER_HOME: home,
  };
}
