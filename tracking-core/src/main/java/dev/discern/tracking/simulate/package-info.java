/** Seeded scenes with known truth. */
@NullMarked
package dev.discern.tracking.simulate;

import org.jspecify.annotations.NullMarked;
