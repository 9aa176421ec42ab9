const SECRETS = {
  darwin: ['CSC_LINK', 'CSC_KEY_PASSWORD', 'APPLE_ID', 'APPLE_APP_SPECIFIC_PASSWORD', 'APPLE_TEAM_ID'],
  win32: ['WIN_CSC_LINK', 'WIN_CSC_KEY_PASSWORD'],
} as const;

/**
 * Whether this system's installers are to be signed, which takes all of its secrets. It removes the others from `env`:
 * GitHub passes a secret that is not set as an empty one, which electron-builder would take for a file's name.
 */
export function chooseSigning(platform: string, env: NodeJS.ProcessEnv): boolean {
  const needed: readonly string[] = platform === 'darwin' || platform === 'win32' ? SECRETS[platform] : [];
  for (const name of Object.values(SECRETS).flat())
    if (!env[name] || !needed.includes(name)) delete env[name];
  const missing = needed.filter((name) => !env[name]);
  if (missing.length === needed.length) return false;
  if (missing.length > 0) throw new Error(`Signing also needs ${missing.join(', ')}.`);
  return true;
}
