import { now } from '../platform/clock';
import type { PointerScene, Windows } from '../platform/parts/windows';
import { distance, type Point } from '../profile/points';
import type { ConfinementCheck } from './confinement';
import type { Guard } from './guard';
import type { PauseReason } from './pause-reasons';
import type { Plan } from './plan';
import type { SharedState } from './shared-state';
import type { TrackedOutput } from './tracked-output';

/** A hand that rests on a mouse is not quite still. */
const STILL_PX = 2;
const REST_MS = 300;
/** A menu takes a moment to appear, and the way to it may cross a gap. */
const LINGER_MS = 200;

/** Says whether a run must hold back, and why. */
export class PauseCheck {
  /** When the system was last asked. */
  lookedAt = Number.NEGATIVE_INFINITY;
  private seen: PauseReason | undefined;
  private seenAt = 0;

  private movedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly confinement: ConfinementCheck,
  ) {}

  needsLooks(plan: Plan): boolean {
    return (
      plan.pauseOnMove ||
      plan.confinement !== undefined ||
      this.output.blocked !== undefined ||
      (plan.guard !== undefined && this.output.windows !== undefined)
    );
  }

  /** Costs nothing. A dwell drag goes on across the dwell bar. */
  asked(plan: Plan): PauseReason | undefined {
    if (this.state.isPausedByUser) return 'user';
    return plan.compiled.isDwell && this.output.isHolding ? undefined : this.state.heldBackFor;
  }

  /** Asks the system. */
  look(plan: Plan): PauseReason | undefined {
    const { windows } = this.output;
    this.lookedAt = now();
    this.output.refresh();
    if (plan.guard || plan.pauseOnMove) this.state.restingAt ??= this.output.screen.pointer();
    if (!plan.confinement?.window) this.state.window = undefined;
    const confined = plan.confinement && this.confinement.look(plan.confinement);
    const allBut = plan.confinement && this.confinement.cleared;
    const isGuarded = plan.guard !== undefined && !plan.guard.isConfined;
    this.output.shield =
      windows && (isGuarded || allBut)
        ? { ours: isGuarded, panels: isGuarded && plan.guard?.panels === true, allBut }
        : undefined;
    // The shield must know of every window.
    if (allBut && !plan.guard) windows?.look();
    if (this.output.blocked && !this.output.isBlocked(this.output.blocked)) this.output.blocked = undefined;
    const guarded = windows && plan.guard && this.guardReason(plan.guard, windows);
    const isMoving = plan.pauseOnMove && this.isMoving();
    return guarded ?? confined ?? (this.output.blocked ? 'held' : isMoving ? 'moving' : undefined);
  }

  /** Between runs. */
  rest(): void {
    this.seen = this.output.blocked = this.confinement.aim = undefined;
    this.lookedAt = this.movedAt = Number.NEGATIVE_INFINITY;
    this.output.shield = undefined;
    this.output.windows?.stopLooking();
    this.output.stopHearingKeys();
  }

  private guardReason(guard: Guard, windows: Windows): PauseReason | undefined {
    const scene = windows.look();
    if (guard.isConfined)
      return scene.under === 'ours' && (!guard.focus || windows.isFocusOurs()) ? undefined : 'elsewhere';
    const reason =
      this.pointerReason(guard, scene) ?? (guard.focus && windows.isFocusOurs() ? 'focus' : undefined);
    // A drag that began on a title bar or a panel is not over when the pointer has left it.
    const isDragging = this.seen !== undefined && scene.isLeftDown && !this.output.isHolding;
    if (reason || isDragging) this.seenAt = this.lookedAt;
    if (reason || this.lookedAt - this.seenAt > LINGER_MS) this.seen = reason;
    return this.seen;
  }

  private pointerReason(guard: Guard, { under, openMenu }: PointerScene): PauseReason | undefined {
    if (openMenu === 'ours' || (openMenu && guard.menus === 'open')) return 'menu';
    if (under === 'application') return undefined;
    if (under !== 'ours' && guard.panels) return 'panel';
    if (under === 'ours' && guard.clicks === 'following') return 'window';
    const isOffLimits = {
      ours: guard.clicks === 'placed',
      menu: guard.menus === 'pointedAt',
      // A key that is on its way as a menu opens would reach that menu, so keys cease before the click.
      panel: guard.clicks === 'none' && guard.menus === 'open',
    }[under];
    // Such a run may begin with the pointer left on Start or on the taskbar.
    if (!isOffLimits || (this.seen === undefined && !this.movedTo())) return undefined;
    return under === 'ours' ? 'window' : under;
  }

  /** Where the pointer is, if the user has taken it from where it rested. */
  private movedTo(): Point | undefined {
    const pointer = this.output.screen.pointer();
    return distance(pointer, this.state.restingAt ?? pointer) > STILL_PX ? pointer : undefined;
  }

  private isMoving(): boolean {
    const pointer = this.movedTo();
    if (pointer) {
      this.state.restingAt = pointer;
      this.movedAt = this.lookedAt;
    }
    return this.lookedAt - this.movedAt < REST_MS;
  }
}
