import { afterAll, expect, test } from 'vitest';
import { applyPatch } from '../../src/profile/fields';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { speak } from '../../src/text/current';
import { fromLocal, toLocal } from '../../src/text/numbers';
import { english } from '../../src/text/translator';

afterAll(() => speak(english.language));
const read = (tag, field, typed) => {
  speak({ tag, region: tag, messages: {} });
  return applyPatch(DEFAULT_PROFILE, { [field]: fromLocal(typed) })[field];
};

test.for([
  ['en', 'count', '1,000', 1000],
  ['en', 'rate', '1.000', 1],
  ['en', 'rate', '2,5', 2.5],
  ['de', 'count', '1.000', 1000],
  ['de', 'rate', '1,000', 1],
  ['de', 'rate', '1.234,5', 1234.5],
  ['de', 'rate', '2.5', 2.5],
  ['de', 'duration', '1,5 Minuten', 90_000],
  ['de', 'duration', '1 Std. 30 Min.', 5_400_000],
  ['ru', 'count', '1\u00a0000', 1000],
  ['ru', 'duration', '5 минут', 300_000],
  ['es', 'duration', '30 segundos', 30_000],
  ['pt-BR', 'delay', '250ms', 250],
  ['zh-CN', 'duration', '2分钟', 120_000],
])('in %s, the %s %j is %d', ([tag, field, typed, value]) => {
  expect(read(tag, field, typed)).toBe(value);
});

test('what is shown reads back as the same value', () => {
  for (const tag of ['en', 'de', 'ru'])
    for (const rate of [0.001, 1.125, 2.5, 1000, 12_345.678]) {
      speak({ tag, region: tag, messages: {} });
      expect(read(tag, 'rate', toLocal(String(rate)))).toBe(rate);
    }
  expect(toLocal('2.5s')).toBe('2,5s');
});
