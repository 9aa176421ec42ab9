import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { packagingFor } from '../../build/packaging';
import { ROOT } from '../../build/paths';
import { chooseSigning } from '../../build/signing';
import { desktopName } from '../../package.json';
import { bundled } from '../rig/compile';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

const packaging = (platform, isSigned) =>
  packagingFor({ binary: 'electron', isStandIn: false }, { platform, arch: 'x64', isSigned });
const MAC_SECRETS = [
  'CSC_LINK',
  'CSC_KEY_PASSWORD',
  'APPLE_ID',
  'APPLE_APP_SPECIFIC_PASSWORD',
  'APPLE_TEAM_ID',
];
const WINDOWS_SECRETS = ['WIN_CSC_LINK', 'WIN_CSC_KEY_PASSWORD'];
/** As GitHub passes them. */
const envWith = (given) =>
  Object.fromEntries(
    [...MAC_SECRETS, ...WINDOWS_SECRETS].map((name) => [name, given.includes(name) ? 'x' : '']),
  );

test.for(['linux', 'win32', 'darwin'])(
  "the packaging for %s fits electron-builder's schema",
  async (platform) => {
    const check = (configuration) => validateConfiguration(configuration, { isEnabled: false });
    for (const isSigned of [false, true]) await check(packaging(platform, isSigned));
    await expect(check({ ...packaging(platform, false), portable: { unpackDir: true } })).rejects.toThrow(
      'configuration.portable',
    );
  },
);

test('a Mac app is signed ad hoc without a certificate, and hardened and notarised with one', () => {
  expect(packaging('darwin', false).mac).toMatchObject({
    identity: '-',
    hardenedRuntime: false,
    notarize: false,
  });
  const signed = packaging('darwin', true);
  expect(signed).toMatchObject({ forceCodeSigning: true, mac: { hardenedRuntime: true, notarize: true } });
  expect(signed.mac).not.toHaveProperty('identity');
});

test.for([
  ['darwin', [], []],
  ['darwin', WINDOWS_SECRETS, []],
  ['darwin', [...MAC_SECRETS, ...WINDOWS_SECRETS], MAC_SECRETS],
  ['win32', MAC_SECRETS, []],
  ['win32', [...MAC_SECRETS, ...WINDOWS_SECRETS], WINDOWS_SECRETS],
  ['linux', [...MAC_SECRETS, ...WINDOWS_SECRETS], []],
])('%s, given the secrets %j, signs with %j and sees no others', ([platform, given, used]) => {
  const env = envWith(given);
  expect([chooseSigning(platform, env), Object.keys(env)]).toEqual([used.length > 0, used]);
});

test('half of the secrets is an error that names the rest', () => {
  expect(() => chooseSigning('darwin', envWith(MAC_SECRETS.slice(0, 3)))).toThrow(
    'Signing also needs APPLE_APP_SPECIFIC_PASSWORD, APPLE_TEAM_ID.',
  );
});

test('the workflow passes each secret, and the docs name it', () => {
  for (const name of [...MAC_SECRETS, ...WINDOWS_SECRETS]) {
    expect(read('.github/workflows/build.yml')).toMatch(new RegExp(` ${name}: .*secrets\\.${name} `));
    expect(read('docs/development.md')).toContain(`\`${name}\``);
  }
});

test("GitHub's own linter finds nothing in the workflow", async () => {
  // It imports JSON in a way that only a bundler takes.
  const { validate } = createRequire(import.meta.url)(
    bundled("export { validate } from '@actions/languageservice';", 'workflow-linter.cjs'),
  );
  const workflow = read('.github/workflows/build.yml');
  const lint = async (text) =>
    (
      await validate(TextDocument.create(`file:///.github/workflows/${text.length}.yml`, 'yaml', 1, text))
    ).map(({ message }) => message);
  expect(await lint(workflow)).toEqual([]);
  expect(await lint(workflow.replace('runner.os', 'runer.os'))).toEqual([expect.stringContaining('runer')]);
});

test("the menu entry's window class is the one that Electron takes from desktopName", () => {
  expect(read(`build/linux/${desktopName}`)).toContain(
    `StartupWMClass=${desktopName.replace('.desktop', '')}\n`,
  );
});
