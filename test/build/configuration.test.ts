import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { packagingFor } from '../../build/packaging';
import { ROOT } from '../../build/paths';
import { desktopName } from '../../package.json';
import { bundled } from '../rig/compile';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test("the packaging of every system fits electron-builder's schema", async () => {
  const configuration = packagingFor({ binary: 'electron', isStandIn: false });
  const check = (changes) => validateConfiguration({ ...configuration, ...changes }, { isEnabled: false });
  await check({});
  await expect(check({ portable: { unpackDir: true } })).rejects.toThrow('configuration.portable');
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
