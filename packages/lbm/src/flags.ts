/**
 * In a site's flags, bit q is set if direction q is a *link*: the site is fluid, and the one
 * upstream is solid or outside.
 */
export const flagBits = {
  links: 2 ** 27 - 1,
  solid: 2 ** 27,
  /** Every step records the site's pressure and velocity. */
  watched: 2 ** 28,
  /** The site has links, and all end half-way at walls at rest. Every second step records it. */
  damped: 2 ** 29,
};
