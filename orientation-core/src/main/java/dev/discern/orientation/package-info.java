/** Rigid and similarity fits, and rotations. */
@NullMarked
package dev.discern.orientation;

import org.jspecify.annotations.NullMarked;
