import { join } from 'node:path';
import { type Limitations, limitationsOf } from '../control/profile-checks';
import { SharedState } from '../engine/shared-state';
import { ThreadTriggers } from '../triggers/thread-triggers';
import { bindingAdvice, chooseBackend, chooseSource, type Facts, findFacts } from './choose';
import { Link } from './output-connection';
import { type BackendName, CAPABILITIES, type Capabilities } from './parts/output';
import { noTriggers, type Triggers } from './parts/triggers';
import { UIOHOOK_MAX_RATE } from './portable/uiohook';
import { PortalTriggers } from './wayland/global-shortcuts';
import { Portal } from './wayland/portal';

/** The output and the input chosen for this desktop, and what they can do together. */
export interface Platform {
  facts: Facts;
  state: SharedState;
  link: Link;
  triggers: Triggers;
  capabilities: Capabilities;
  limitations: Limitations;
}

async function openTriggers(facts: Facts, state: SharedState): Promise<Triggers> {
  const source = chooseSource(facts);
  if (typeof source === 'object') return noTriggers(source.none);
  if (source !== 'portal') return new ThreadTriggers(join(__dirname, 'listener.cjs'), source, state.buffer);
  const portal = await Portal.open('GlobalShortcuts').catch(() => undefined);
  portal?.bus.close();
  const advice = bindingAdvice();
  return portal
    ? new PortalTriggers(advice)
    : noTriggers(`This desktop gives programs no hotkeys. ${advice}`);
}

export async function openPlatform(home: string, forced?: BackendName): Promise<Platform> {
  const facts = await findFacts(forced);
  const link = new Link(chooseBackend(facts, forced), home);
  const state = new SharedState();
  const triggers = await openTriggers(facts, state);
  const capabilities = { ...CAPABILITIES[link.backend] };
  if (triggers.name === 'uiohook') capabilities.maxRate ??= UIOHOOK_MAX_RATE;
  return {
    facts,
    state,
    link,
    triggers,
    capabilities,
    limitations: limitationsOf(capabilities, triggers.name),
  };
}
