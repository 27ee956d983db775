/** Colours that all pictures share. */
export const INK = "#1f2933";
export const MUTED_INK = "#52606d";
