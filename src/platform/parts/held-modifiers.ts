/** A modifier can be down for its own sake, and for each symbol that needs it. It is released when the last of those goes up. */
export class HeldModifiers<Key> {
  private readonly holders = new Map<Key, Set<string>>();

  /** `keys` are the modifiers that `name` needs, and then its own key. Returns those whose state must change. */
  toggle(name: string, keys: readonly Key[], down: boolean): Key[] {
    const own = keys.at(-1);
    return (down ? keys : keys.toReversed()).filter((key) => {
      const holders = this.holders.get(key) ?? new Set();
      const wasDown = holders.size > 0;
      if (down) holders.add(name);
      // A key that is released by name comes up, whatever else it was down for.
      else if (key === own) holders.clear();
      else holders.delete(name);
      if (holders.size > 0) this.holders.set(key, holders);
      else this.holders.delete(key);
      return key === own || wasDown !== holders.size > 0;
    });
  }

  has(key: Key | undefined): boolean {
    return key !== undefined && this.holders.has(key);
  }
}
