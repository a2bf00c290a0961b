/**
 * Rigid and similarity fits, and rotations. Start with {@link dev.discern.orientation.AbsoluteOrientation}.
 *
 * <p>A point set is a {@code double[point][axis]}. Angles are in radians, and {@link dev.discern.orientation.Rotation}
 * states their convention.
 */
@NullMarked
package dev.discern.orientation;

import org.jspecify.annotations.NullMarked;
