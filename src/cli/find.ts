import { chooseBackend } from '../platform/choose';
import { findFacts } from '../platform/facts';
import { OutputConnection } from '../platform/output-connection';
import { paneOf } from '../platform/parts/capture';
import { InputError, printable, within } from '../profile/errors';
import { LIMITS } from '../profile/limits';
import { formatPoint } from '../profile/points';
import { nounOf, parseCondition, type Target } from '../profile/targets';
import { describeMiss } from '../sight/describe';
import type { Survey } from '../sight/messages';
import { lookOnce } from '../sight/sight';
import { consentFile } from '../storage/consent-file';
import { readBytes } from '../storage/disk';
import { homeFolder } from '../storage/folders';
import { loadPicture } from '../storage/pictures';
import { inEnglish } from '../text/translator';
import { decodePicture } from '../vision/picture-file';

const OPTION_NAMES = { loose: '--loose', tolerance: (value: number): string => `a tolerance of ${value}` };

interface FindOptions {
  colour?: string;
  in?: string;
  area?: string;
  tolerance?: string;
  loose?: boolean;
  json?: boolean;
}

function lookInFile(path: string, target: Target): Promise<Survey> {
  const pixels = within(printable(path), () => decodePicture(readBytes(path), LIMITS.screenshotSide));
  return lookOnce({ source: [{ pane: paneOf({ ...pixels, x: 0, y: 0 }), pixels }], target });
}

async function lookOnScreen(target: Target): Promise<Survey> {
  const output = await OutputConnection.open(chooseBackend(await findFacts()), consentFile(homeFolder()));
  try {
    return await lookOnce({ source: await output.openScreen(), target });
  } finally {
    output.disconnect();
  }
}

/** Returns the exit code. */
export async function find(
  image: string | undefined,
  { json, in: screenshot, ...fields }: FindOptions,
): Promise<number> {
  if (image === undefined && fields.colour === undefined)
    throw new InputError('Name a picture, as in `staccato find button.png`, or give --colour.');
  const target = parseCondition({ ...fields, image });
  target.image &&= loadPicture(target.image, '.').url;
  const survey = await (screenshot === undefined ? lookOnScreen(target) : lookInFile(screenshot, target));
  const { matches, miss, advice } = survey;
  const [best] = matches;
  if (best) {
    const { x, y, width, height } = best;
    const event = { event: 'found', ...best.centre, area: { x, y, width, height }, matches: matches.length };
    console.log(
      json ? JSON.stringify(event) : `Found ${inEnglish(nounOf(target))} at ${formatPoint(best.centre)}.`,
    );
    return 0;
  }
  const nearest = miss
    ? { ...miss.centre, why: inEnglish(miss.why), tolerance: Math.ceil(miss.distance) }
    : null;
  console.log(
    json
      ? JSON.stringify({ event: 'absent', nearest, advice })
      : inEnglish(describeMiss(survey, OPTION_NAMES)),
  );
  return 1;
}
