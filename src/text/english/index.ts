import { APP } from './app';
import { COMMON } from './common';
import { IMPORTS } from './imports';
import { PROFILES } from './profiles';
import { RUNS } from './runs';
import { SELF_TEST } from './self-test';
import { SIGHT } from './sight';
import { STEPS } from './steps';
import { SYSTEMS } from './systems';
import { WINDOW } from './window';

/** Every message, in ICU MessageFormat. docs/languages.md says how to add or change one. */
export const ENGLISH = {
  ...COMMON,
  ...RUNS,
  ...PROFILES,
  ...IMPORTS,
  ...SIGHT,
  ...SYSTEMS,
  ...SELF_TEST,
  ...APP,
  ...STEPS,
  ...WINDOW,
} as const;
