import type { Controller } from '../control/controller';
import { describeChord } from '../profile/words';
import type { Settings } from '../storage/settings';
import type { Words } from '../text/words';
import { say } from '../text/words';
import type { Notices } from './notices';
import type { RefusedFields } from './refused-fields';

interface Parts {
  controller: Controller;
  notices: Notices;
  settings: Settings;
  refusedFields: RefusedFields;
}

/** Says why a hotkey has started nothing, until something does start. */
export function explainRefusals({ controller, notices, settings, refusedFields }: Parts): void {
  const withdraw = (): void => notices.withdraw(({ isRefusal }) => isRefusal === true);
  const explain = (text: Words): void => {
    const offer =
      refusedFields.of(controller.selected).length > 0 ? ({ type: 'discardRefused' } as const) : undefined;
    withdraw();
    notices.add('warning', text, [], { isRefusal: true, offer });
  };
  controller.whyNotNow = (name) => refusedFields.objectionTo(name);
  controller
    .on('refused', explain)
    .on('started', withdraw)
    .on('ignored', (hotkey) => {
      // They are also off while the window waits for a key or the screen is being picked from, which needs no word.
      if (!settings.values.hotkeysOn) explain(say('app.hotkeysAreOff', { hotkey: describeChord(hotkey) }));
    });
}
