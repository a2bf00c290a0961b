/** Which detection belongs to which track: gating, JPDA and optimal assignment. */
@NullMarked
package dev.discern.tracking.associate;

import org.jspecify.annotations.NullMarked;
