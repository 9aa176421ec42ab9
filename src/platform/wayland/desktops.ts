const NAMES = { gnome: /gnome|ubuntu/i, kde: /kde/i, sway: /sway/i, hyprland: /hyprland/i };

/** The desktops differ in ways that no protocol tells of. */
export function isDesktop(name: keyof typeof NAMES): boolean {
  return NAMES[name].test(process.env.XDG_CURRENT_DESKTOP ?? '');
}
