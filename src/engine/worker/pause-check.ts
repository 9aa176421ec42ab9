import { now } from '../../platform/clock';
import type { PointerScene, Windows } from '../../platform/parts/windows';
import { distance, type Point } from '../../profile/points';
import type { PauseReason } from '../shared/pause-reasons';
import type { Guard, Plan } from '../shared/plan';
import type { SharedState } from '../shared/shared-state';
import type { ConfinementCheck } from './confinement-check';
import type { TrackedOutput } from './tracked-output';

/** A hand that rests on a mouse is not quite still. */
const STILL_PX = 2;
/** With `pauseOnMove`, the run goes on once the pointer has rested this long. */
const REST_MS = 300;
/** The guard's pause outlasts its cause by this much: a menu takes a moment to appear, and the way to it may cross a gap. */
const LINGER_MS = 200;

/** Says whether a run must pause, and why. It puts together the guard, the confinement, and the user's own input. */
export class PauseCheck {
  /** When the system was last asked. */
  checkedAt = Number.NEGATIVE_INFINITY;
  /** The guard's current reason to pause, and when its cause was last seen. */
  private guardedBy: PauseReason | undefined;
  private guardedAt = 0;
  private movedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly confinement: ConfinementCheck,
  ) {}

  /** False if `check` could never give a reason, so that the system need not be asked. */
  needsChecks(plan: Plan): boolean {
    return (
      plan.pauseOnMove ||
      this.output.mayBeLifted ||
      plan.confinement !== undefined ||
      this.output.awaitedButton !== undefined ||
      (plan.guard !== undefined && this.output.windows !== undefined)
    );
  }

  /** A pause that the user or the main thread has asked for. The dwell bar asks for one, which a dwell drag ignores. */
  requested(plan: Plan): PauseReason | undefined {
    if (this.state.isPausedByUser) return 'user';
    return plan.compiled.isDwell && this.output.isHolding ? undefined : this.state.pauseRequestedByMain;
  }

  /** Asks the system about the pointer and the windows, and sets the shield for the next press. */
  check(plan: Plan): PauseReason | undefined {
    const { windows } = this.output;
    this.checkedAt = now();
    this.output.refresh();
    if (plan.guard || plan.pauseOnMove) this.state.progress.restingAt ??= this.output.screen.pointer();
    if (!plan.confinement?.window) this.state.progress.window = undefined;
    const confined = plan.confinement && this.confinement.check(plan.confinement);
    const allBut = plan.confinement && this.confinement.allowedTopLevel;
    const isGuarded = plan.guard !== undefined && !plan.guard.onlyOwnWindow;
    this.output.shield =
      windows && (isGuarded || allBut)
        ? { ours: isGuarded, panels: isGuarded && plan.guard?.panels === true, allBut }
        : undefined;
    // The shield covers the windows that `look` has listed, and without a guard nothing else calls that.
    if (allBut && !plan.guard) windows?.look();
    if (this.output.awaitedButton && !this.output.isBlocked(this.output.awaitedButton))
      this.output.awaitedButton = undefined;
    const guarded = windows && plan.guard && this.guardReason(plan.guard, windows);
    const isMoving = plan.pauseOnMove && this.isMoving();
    // If the user has lifted what we hold, we pause just long enough to press it again.
    const isHeldByUser = this.output.awaitedButton !== undefined || this.output.wasLifted();
    return guarded ?? confined ?? (isHeldByUser ? 'held' : isMoving ? 'moving' : undefined);
  }

  /** Between runs: forgets what was seen, and stops the system from sending us events. */
  reset(): void {
    this.guardedBy = this.output.awaitedButton = this.confinement.nextClickAt = undefined;
    this.checkedAt = this.movedAt = Number.NEGATIVE_INFINITY;
    this.output.shield = undefined;
    this.output.windows?.stopLooking();
    this.output.stopHearingKeys();
  }

  private guardReason(guard: Guard, windows: Windows): PauseReason | undefined {
    const scene = windows.look();
    if (guard.onlyOwnWindow)
      return scene.under === 'ours' && (!guard.focus || windows.isFocusOurs()) ? undefined : 'elsewhere';
    const reason =
      this.pointerReason(guard, scene) ?? (guard.focus && windows.isFocusOurs() ? 'focus' : undefined);
    // A drag that began on a title bar or a panel is not over when the pointer has left it.
    const isDragging = this.guardedBy !== undefined && scene.isLeftDown && !this.output.isHolding;
    if (reason || isDragging) this.guardedAt = this.checkedAt;
    if (reason || this.checkedAt - this.guardedAt > LINGER_MS) this.guardedBy = reason;
    return this.guardedBy;
  }

  private pointerReason(guard: Guard, { under, openMenu }: PointerScene): PauseReason | undefined {
    if (openMenu === 'ours' || (openMenu && guard.menus === 'open')) return 'menu';
    if (under === 'application') return undefined;
    if (under === 'frame') return guard.panels ? 'frame' : undefined;
    if (under !== 'ours' && guard.panels) return 'panel';
    if (under === 'ours' && guard.clicks === 'following') return 'window';
    const isOffLimits = {
      ours: guard.clicks === 'placed',
      menu: guard.menus === 'pointedAt',
      // Keys pause over a panel, before the user can open a menu there that a key on its way would then work.
      panel: guard.clicks === 'none' && guard.menus === 'open',
    }[under];
    // A run may begin with the pointer still on our Start button or on the taskbar. Only a move there pauses it.
    if (!isOffLimits || (this.guardedBy === undefined && !this.movedTo())) return undefined;
    return under === 'ours' ? 'window' : under;
  }

  /** Where the pointer is, if the user has taken it from where it rested. */
  private movedTo(): Point | undefined {
    const pointer = this.output.screen.pointer();
    return distance(pointer, this.state.progress.restingAt ?? pointer) > STILL_PX ? pointer : undefined;
  }

  private isMoving(): boolean {
    const pointer = this.movedTo();
    if (pointer) {
      this.state.progress.restingAt = pointer;
      this.movedAt = this.checkedAt;
    }
    return this.checkedAt - this.movedAt < REST_MS;
  }
}
