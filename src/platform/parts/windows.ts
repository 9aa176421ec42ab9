export interface Windows {
  /** Whether this window, by its system id, is the uppermost one at the pointer. */
  isPointerOver(window: number): boolean;
}
