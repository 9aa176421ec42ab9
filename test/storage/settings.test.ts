import { expect } from 'vitest';
import { Settings } from '../../src/storage/settings';
import { english } from '../../src/text/translator';
import { test } from '../rig/fixtures';

test.for([
  ['"1"', undefined],
  ['2', expect.stringContaining('from a newer Staccato')],
  ['"one"', expect.stringContaining('"one" is not allowed')],
])('settings of version %s are read, or refused with the cause', ([version, problem], { stage }) => {
  expect(
    english.wordAll(new Settings(stage.write('settings.json', `{"version": ${version}}`)).problem),
  ).toEqual(problem);
});
