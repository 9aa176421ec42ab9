import { type Call, lazy, openLibrary, type Pointer } from '../native-library';

/** A window that is only for messages gets none that are sent to all windows. */
const PARENTS = { topLevel: 0, messagesOnly: -3 } as const;

const api = lazy(() => {
  const declare = openLibrary('user32.dll');
  return {
    create: declare<Call<Pointer | null>>(
      'void *CreateWindowExW(uint32_t, str16, str16, uint32_t, int, int, int, int, intptr_t, void *, void *, void *)',
    ),
    destroy: declare<Call>('int DestroyWindow(void *)'),
  };
});

/** For a thread that needs a window to be told of something. */
export function openHiddenWindow(kind: keyof typeof PARENTS): Pointer | null {
  return api().create(0, 'STATIC', '', 0, 0, 0, 0, 0, PARENTS[kind], null, null, null);
}

export function closeHiddenWindow(window: Pointer | null): void {
  api().destroy(window);
}
