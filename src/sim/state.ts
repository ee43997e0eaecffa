/** Everything that a machine remembers is registered here, so a snapshot is a copy of plain data. */

import type { NumberArray } from "./arena.js";

type Fields = Record<string, number | boolean | number[]>;
export type SavedState = readonly unknown[];

interface Keeper<Saved> {
  save(): Saved;
  restore(saved: Saved): void;
}

export class StateStore {
  private readonly keepers: Keeper<unknown>[] = [];
  private readonly restored: (() => void)[] = [];

  /** For what follows from the state and from the host's listeners, which no snapshot holds. */
  afterRestore(action: () => void): void {
    this.restored.push(action);
  }

  keep<Saved>(keeper: Keeper<Saved>): void {
    this.keepers.push(keeper);
  }

  keepFields<State extends Fields>(state: State): State {
    this.keep({ save: () => copyOf(state), restore: (saved) => Object.assign(state, copyOf(saved)) });
    return state;
  }

  /** For any plain data, where speed matters less. */
  keepObject<State extends object>(state: State): State {
    this.keep({
      save: () => structuredClone(state),
      restore: (saved) => Object.assign(state, structuredClone(saved)),
    });
    return state;
  }

  keepArray<Kept extends NumberArray | Float64Array>(array: Kept): Kept {
    this.keep({ save: () => array.slice(), restore: (saved) => array.set(saved) });
    return array;
  }

  save(): SavedState {
    return this.keepers.map((keeper) => keeper.save());
  }

  restore(saved: SavedState): void {
    // What was added after the snapshot stays as it is.
    for (const [index, state] of saved.entries()) this.keepers[index].restore(state);
    for (const action of this.restored) action();
  }
}

function copyOf(fields: Fields): Fields {
  const copy = { ...fields };
  for (const name in copy) {
    const value = copy[name];
    if (Array.isArray(value)) copy[name] = value.slice();
  }
  return copy;
}
