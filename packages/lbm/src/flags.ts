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
  /** Another rank updates the site. Its other bits are as they are there. */
  ghost: 2 ** 30,
  /** Solid or ghost. */
  idle: 2 ** 27 + 2 ** 30,
};

/**
 * Bounce-back conserves the staggered momentum (-1)^(x+t) j_x, and without viscosity to spread it,
 * shear pumps it up in the sites along a wall. So in every second step, a wall at rest sends back
 * this share of the last step's population in place of the present one. A steady flow is unchanged,
 * and the resting population makes up the mass.
 */
export const wallMemory = 0.1;
