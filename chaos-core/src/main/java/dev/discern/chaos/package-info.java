/** Polynomial chaos, and the distribution of a tracker's error. */
@NullMarked
package dev.discern.chaos;

import org.jspecify.annotations.NullMarked;
