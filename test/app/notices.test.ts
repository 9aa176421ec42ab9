import { expect, onTestFinished, test, vi } from 'vitest';
import { Notices } from '../../src/app/notices';

test('good news replaces the last and fades; a warning or a list of losses stays', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const notices = new Notices();
  const texts = () => notices.all().map(({ text }) => text);
  notices.add('warning', 'Not saved');
  notices.add('info', 'Imported', ['The wheel was left out']);
  for (const text of ['Exported', 'Deleted']) notices.add('info', text);
  expect(texts()).toEqual(['Not saved', 'Imported', 'Deleted']);
  vi.runAllTimers();
  expect(texts()).toEqual(['Not saved', 'Imported']);
});
