import { type Call, lazy, openLibrary, type Pointer } from '../native-library';

const STATUS = ['nothing', 'composing', 'composed', 'cancelled'] as const;

/** Follows dead keys and the Compose key, by the user's own table. */
export interface Composer {
  feed(keysym: number): (typeof STATUS)[number];
  text(): string;
}

/** Undefined without libxkbcommon or a table; dead keys are then keys that have no name. */
export const composer = lazy((): Composer | undefined => {
  try {
    const declare = openLibrary('libxkbcommon.so.0');
    const context = declare<Call<Pointer>>('void *xkb_context_new(int)')(0);
    declare<Call>('void xkb_context_set_log_level(void *, int)')(context, 0);
    const tableOf = declare<Call<Pointer | null>>(
      'void *xkb_compose_table_new_from_locale(void *, const char *, int)',
    );
    const { LC_ALL, LC_CTYPE, LANG } = process.env;
    const table =
      tableOf(context, LC_ALL || LC_CTYPE || LANG || 'C', 0) ?? tableOf(context, 'en_US.UTF-8', 0);
    if (!table) return undefined;
    const state = declare<Call<Pointer>>('void *xkb_compose_state_new(void *, int)')(table, 0);
    const feed = declare<Call>('int xkb_compose_state_feed(void *, uint32_t)');
    const status = declare<Call>('int xkb_compose_state_get_status(void *)');
    const read = declare<Call>('int xkb_compose_state_get_utf8(void *, void *, size_t)');
    const bytes = Buffer.alloc(64);
    return {
      // It ignores a modifier.
      feed: (keysym) => (feed(state, keysym) ? (STATUS[status(state)] ?? 'nothing') : 'nothing'),
      text: () => bytes.toString('utf8', 0, read(state, bytes, bytes.length)),
    };
  } catch {
    return undefined;
  }
});
