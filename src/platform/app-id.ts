/** How every system knows the app: its menu entry, its portals' grants, its bundle. */
export const APP_ID = 'app.staccato.Staccato';
